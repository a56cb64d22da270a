/** The widgets that every site has, in the shape of a Widget node. They are hand-written markup. */
export const SNIPPETS = [
  {
    name: 'List of nodes',
    description: 'Links to all nodes of a type.',
    source: `<ul>\n  <li c:each="item in find('[type]')"><a href="\${urlOf(item)}">\${item.[key]}</a></li>\n</ul>`,
    configuration: { type: { title: 'Type', default: 'Post' }, key: { title: 'Property', default: 'title' } },
  },
  {
    name: 'Component',
    description: 'Uses a component by its name.',
    source: '<c:component src="[name]" />',
    configuration: { name: { title: 'Name' } },
  },
  {
    name: 'Condition',
    description: 'Shows its content only if a script gives something.',
    source: '<c:fragment c:show="[condition]">\n  [content]\n</c:fragment>',
    configuration: {
      condition: { title: 'Condition', default: 'me' },
      content: { title: 'Content', type: 'textarea' },
    },
  },
  {
    name: 'Localized text',
    description: 'A short text in the visitor’s language.',
    source: `\${localize('[key]')}`,
    configuration: { key: { title: 'Key' } },
  },
  {
    name: 'Account link',
    description: 'Leads to the account, or to signing in.',
    source: `<a c:show="me" href="/admin/account">\${me.name}</a>\n<a c:hide="me" href="/admin/sign-in">[label]</a>`,
    configuration: { label: { title: 'Label', default: 'Sign in' } },
  },
];
