import { HTML, id, PUBLIC, pages, release } from '../deployment/structr/exports.ts';

const SCRIPT = `for (const form of document.forms) {
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    const { verb = 'POST', path, next } = form.dataset;
    const body = JSON.stringify(Object.fromEntries(new FormData(form)));
    const response = await fetch('/structr/rest/' + path, { method: verb, body });
    if (!response.ok) throw new Error(await response.text());
    const { result } = await response.json().catch(() => ({}));
    location.href = next.replace('ID', result?.[0]);
  });
}`;

const page = (body) => `${HTML}<html><body><h1>Hello \${me.name}</h1>${body}
<script src="/forms.js"></script></body></html>`;

const form = (button, attributes, ...names) =>
  `<form ${attributes}>${names.map((name) => `<input name="${name}">`).join('')}<button>${button}</button></form>`;

const each = (key, query, body) =>
  `<li data-structr-meta-data-key="${key}" data-structr-meta-function-query="${query}">${body}</li>`;

/** The flags of a resource access grant. */
const [GET, PUT, POST, PUBLIC_POST] = [1, 2, 4, 64];

const GRANTS = {
  _registration: PUBLIC_POST,
  _login: PUBLIC_POST,
  _logout: POST,
  User: GET | PUT,
  Choir: POST,
  Concert: POST,
  'Choir/Enter': POST,
};

const SHARE = "set(this, 'visibleToAuthenticatedUsers', true)";

/** A small Structr application whose pages call the API: people found choirs, plan concerts and join. */
export const CHOIRS = {
  ...release('6.3'),
  ...pages({
    start: [
      page(
        form('Register', 'data-path="registration" data-next="/start?sent"', 'eMail') +
          each('choir', "find('Choir')", '<a href="/choir/${choir.id}">${choir.name}</a>'),
      ),
      { position: 0 },
    ],
    enter: page(form('Sign in', 'data-path="login" data-next="/start"', 'eMail', 'password')),
    register_thanks: page(
      form('Save', 'data-verb="PUT" data-path="me" data-next="/found"', 'name', 'password'),
    ),
    found: page(
      form('Found', 'data-path="Choir" data-next="/choir/ID"', 'name') +
        form('Sign out', 'data-path="logout" data-next="/enter"'),
    ),
    choir: page(
      `<form data-path="Concert" data-next="/choir/\${current.id}"><input name="name">
<input type="hidden" name="choir" value="\${current.id}"><button>Plan</button></form>
${form('Join', 'data-path="Choir/${current.id}/enter" data-next="/choir/${current.id}"')}
<ul>${each('concert', 'current.concerts', 'Concert ${concert.name}')}
${each('singer', 'current.members', 'Singer ${singer.name}')}</ul>`,
    ),
  }),
  'files/forms.js': SCRIPT,
  'files.json': { '/forms.js': { ...PUBLIC, type: 'File', contentType: 'text/javascript' } },
  'security/grants.json': Object.entries(GRANTS).map(([signature, flags], index) => ({
    id: id(100 + index),
    signature,
    flags,
    ...PUBLIC,
  })),
  'schema/schema.json': {
    definitions: {
      Choir: {
        $extends: '#/definitions/Group',
        methods: { onCreate: { source: SHARE }, enter: { source: 'add_to_group(this, me)' } },
      },
      Concert: { methods: { onCreate: { source: SHARE } } },
      ChoirGIVESConcert: {
        rel: 'GIVES',
        cardinality: 'OneToMany',
        $source: '#/definitions/Choir',
        $target: '#/definitions/Concert',
        sourceName: 'choir',
        targetName: 'concerts',
      },
    },
  },
};
