import { exportWith, id, LIBRARY, listed, PUBLIC, pages, release } from '../../deployment/structr/exports.ts';

const at = (number) => `data-structr-meta-id="${id(number)}"`;
const repeat = (key, query) =>
  `data-structr-meta-data-key="${key}" data-structr-meta-function-query="${query}"`;
const refreshList = { successBehaviour: 'partial-refresh-linked', successTargets: [id(20)] };
const mapping = (trigger, action, more) => ({
  id: id(trigger + 100),
  event: 'click',
  action,
  triggerElements: [id(trigger)],
  ...more,
});

const SHELF = `<html><head><script type="module" src="/structr/js/frontend/frontend.js"></script></head><body>
  <ul ${at(20)} data-structr-meta-name="List">
    <li ${at(21)} ${repeat('book', "find('Book', sort('name'))")}>
      <b>\${book.name}</b><input ${at(22)} name="year" value="\${book.year}">
      <button ${at(23)} class="remove">Remove</button><a ${at(28)} href="#">Shout</a>
    </li>
  </ul>
  <input ${at(24)} id="title"><button ${at(25)} id="add" data-bs-toggle="x">Add</button>
  <div ${at(26)} id="pager"><i>page \${request.p!1}</i><button ${at(27)} id="next">Next</button></div>
  <div ${at(30)} id="lazy" data-structr-rendering-mode="load"><p>\${size(find('Book'))} books</p></div>
  <div data-structr-meta-show-conditions="not(empty(me))"><p ${at(31)}>members</p><button ${at(32)}>Add</button></div>
  <input ${at(33)} id="who"><input ${at(34)} id="secret" type="password"><button ${at(35)} id="enter">Sign in</button>
  <h1>\${me.name}</h1>
</body></html>`;

/** An export with a page whose buttons list, add, change and remove books. */
export function shelf(files = {}) {
  const schema = structuredClone(LIBRARY['schema/schema.json']);
  schema.definitions.Book.visibleToPublicUsers = true;
  schema.definitions.Book.properties.name = { type: 'string', unique: true };
  schema.definitions.Book.methods = { shout: { source: 'upper(this.name)' } };
  const input = (number, parameterName, element) => ({
    id: id(number),
    parameterName,
    parameterType: 'user-input',
    inputElement: id(element),
  });
  return exportWith({
    ...release('6.3'),
    ...LIBRARY,
    'schema/schema.json': schema,
    'security/grants.json': [{ id: id(60), signature: '_login', flags: 64, ...PUBLIC }],
    ...pages({
      shelf: SHELF,
      book: `<div><p ${at(40)}>\${current.name}</p><button ${at(41)}>Shout</button><structr:component src="Foot"></structr:component></div>`,
      staff: [`<p ${at(42)}>staff</p>`, { visibleToPublicUsers: false }],
      gated: `<structr:template src="Gate"><p ${at(43)}>inner</p></structr:template>`,
    }),
    ...listed('components', {
      Foot: `<footer><small ${at(44)}>foot</small></footer>`,
      Unused: '<p>unused</p>',
    }),
    ...listed('templates', { Gate: "${if(empty(me), 'closed', render(children))}" }),
    'events/action-mapping.json': [
      mapping(25, 'create', {
        dataType: 'Book',
        parameterMappings: [id(50), id(51)],
        ...refreshList,
        failureNotifications: 'inline-text-message',
      }),
      mapping(32, 'create', { dataType: 'Book' }),
      mapping(22, 'update', {
        event: 'change',
        idExpression: '${book.id}',
        successNotifications: 'inline-text-message',
      }),
      mapping(23, 'delete', {
        idExpression: '${book.id}',
        dialogType: 'okcancel',
        dialogText: 'Remove ${book.name}?',
        ...refreshList,
      }),
      mapping(28, 'method', {
        idExpression: '${book.id}',
        method: 'shout',
        successBehaviour: 'navigate-to-url',
        successURL: '/book/${book.id}?said={result}',
      }),
      mapping(41, 'method', { idExpression: '${current.id}', method: 'shout' }),
      mapping(27, 'next-page', {
        parameterMappings: [id(52)],
        successBehaviour: 'partial-refresh',
        successPartial: '#pager',
      }),
      mapping(35, 'sign-in', { parameterMappings: [id(53), id(54)], successBehaviour: 'full-page-reload' }),
    ],
    'events/parameter-mapping.json': [
      input(50, 'name', 24),
      { id: id(51), parameterName: 'year', parameterType: 'constant-value', constantValue: 'json(2031)' },
      { id: id(52), parameterName: 'p', parameterType: 'page-param' },
      input(53, 'name', 33),
      input(54, 'password', 34),
    ],
    ...files,
  });
}
