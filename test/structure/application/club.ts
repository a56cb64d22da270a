import { hashPassword } from '../../../src/formats/password-hash.ts';
import { HTML, id, LIBRARY, listed, PUBLIC, pages, release } from '../../deployment/structr/exports.ts';
import { PASSWORD } from './transfers.ts';

const password = await hashPassword(PASSWORD);
const definitions = {
  ...LIBRARY['schema/schema.json'].definitions,
  Note: {
    properties: { text: { type: 'string' }, price: { type: 'number' } },
    views: { public: ['id', 'gone'] },
    methods: { shout: { source: 'upper(this.text)' } },
  },
  Vote: { properties: { stars: { type: 'integer' } } },
};

/** The users of `CLUB`, and a visitor. */
export const VIEWERS = [undefined, 'ada', 'bo', 'root'];

/** The URLs that show all of `CLUB`. */
export const PATHS = [
  '/',
  '/home',
  `/${id(50)}`,
  '/book/Clay',
  `/book/${id(13)}`,
  '/book/none',
  '/staff',
  '/nowhere',
  '/a.css',
  '/inner/b.txt',
];

/** A small application with users, rights, data, files and texts. */
export const CLUB = {
  ...release('6.3'),
  ...LIBRARY,
  'schema/schema.json': { definitions },
  ...listed('templates', {
    [`Main Frame-${id(40)}`]: `<main>\${if(empty(me), '<b>Guest</b>', concat('<i>', me.name, '</i>'))}\${render(children)}\${include('Footer')}</main>`,
  }),
  ...listed('components', {
    [id(41)]:
      '<li class="book-card" data-structr-meta-data-key="x"><a href="/book/${b.id}">${b.name}</a></li>',
  }),
  ...pages({
    home: [
      `<structr:template src="${id(40)}"><ul><structr:component src="${id(41)}" data-structr-meta-data-key="b" data-structr-meta-function-query="find('Book')"></structr:component></ul>
        <!-- @structr:protected --><p>Members</p><!-- @structr:public-only --><p>Join</p>
        <!-- @structr:private, @structr:grant(Staff,r) --><p><!-- @structr:public -->Staff</p><!-- @structr:hidden --><p>Old</p>
        <p data-structr-meta-data-key="n" data-structr-meta-function-query="find('Note')">\${n.text} \${n.price} \${n.shout}${HTML}\${n.text}</p>
        <p>\${localize('hello')} \${size(find('Vote'))}</p></structr:template>`.replace(/\n +/g, '\n'),
      { id: id(50), position: 1 },
    ],
    book: '<h1 title="${current.published}">${current.name}, ${current.published}, ${current.author.name}</h1>',
    staff: [
      '<!-- @structr:grant(Staff,r) --><p><!-- @structr:grant(Staff,r) -->Rota</p>',
      {
        visibleToPublicUsers: false,
        visibleToAuthenticatedUsers: false,
        grantees: [{ name: 'Staff', allowed: ['read'] }],
      },
    ],
    lost: ['<p>Lost</p>', { showOnErrorCodes: '404' }],
  }),
  'files.json': {
    '/a.css': { id: id(60), type: 'File', contentType: 'text/css', owner: { name: 'bo' }, ...PUBLIC },
    '/inner': { id: id(61), type: 'Folder' },
    '/inner/b.txt': { id: id(62), type: 'File', contentType: 'text/plain', owner: { name: 'bo' } },
  },
  'files/a.css': 'p {}',
  'files/inner/b.txt': 'for bo',
  'localizations.json': [{ name: 'hello', locale: 'en', localizedName: 'Hi & welcome' }],
  'mail-templates.json': [{ name: 'WELCOME', locale: 'en', filename: 'w.html' }],
  'mail-templates/w.html': '<p>Hello</p>',
  'security/grants.json': [
    { signature: 'Vote', flags: 4 },
    { signature: 'Book', flags: 17 },
    { signature: 'Note', flags: 0 },
  ],
  'data/nodes/User.json': [
    { id: id(20), type: 'User', name: 'ada', password },
    { id: id(21), type: 'User', name: 'bo', password },
    { id: id(22), type: 'User', name: 'root', password, isAdmin: true },
  ],
  'data/nodes/Group.json': [{ id: id(23), type: 'Group', name: 'Staff' }],
  'data/nodes/Note.json': [
    { id: id(30), type: 'Note', name: 'Z', text: 'one\n<em>two</em>', price: 3, ...PUBLIC },
    { id: id(31), type: 'Note', name: 'A', text: 'mine', owner: { name: 'bo' } },
  ],
  'data/nodes/Vote.json': [{ id: id(32), type: 'Vote', stars: 2, ...PUBLIC }],
  'data/relationships/GroupCONTAINSPrincipal.json': [
    { relType: 'CONTAINS', sourceId: id(23), targetId: id(20) },
  ],
};
