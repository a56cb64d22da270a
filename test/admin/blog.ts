import sharp from 'sharp';

const picture = (background) =>
  sharp({ create: { width: 400, height: 300, channels: 3, background } })
    .png()
    .toBuffer();
const post = (fields, body = '') => `---\n${fields.join('\n')}\n---\n${body}\n`;

/** A small site with an editors' group. */
export const BLOG = {
  'content/site.yaml': 'title: Harbour Pottery\nregistration: true',
  'content/security/groups.yaml': 'Editors: {}',
  'content/pages/index.html': '<h1>Harbour Pottery</h1>',
  'content/files/img/kiln.png': await picture('#c8764a'),
  'content/files/img/glaze.png': await picture('#6d9c91'),
  'schema/Post.yaml': `public: true
grants: { Editors: [read, write, create, delete] }
properties:
  title: { type: String, notNull: true }
  date: Date
  rating: Integer
  body: { type: Markdown, fulltext: true }
  cover: { to: Image }
  author: { to: Author, inverse: posts }`,
  'schema/Author.yaml': 'public: true\ngrants: { Editors: [read, write] }',
  'schema/Comment.yaml': 'public: true\napi: { authenticated: [POST] }\nproperties: { text: String }',
  'schema/Invoice.yaml': 'properties: { total: Double }',
  'content/data/Author.yaml': '- { slug: ada, name: Ada }\n- { slug: ben, name: Ben }',
  'content/data/Post/firing.md': post(
    ['title: First firing', 'date: 2031-03-01', 'rating: 5', 'author: ben', 'cover: /img/kiln.png'],
    'The cones bent at midnight.',
  ),
  'content/data/Post/glaze.md': post(
    [
      'title: Céladon glaze',
      'date: 2031-04-12T15:00:00Z',
      'rating: 3',
      'author: ada',
      'cover: /img/glaze.png',
    ],
    'Green as the harbour.',
  ),
  'content/data/Post/wheel.md': post(['title: A new wheel', 'rating: 4', 'draft: true']),
};

/** An editor, and a member who may only comment. */
export const USERS = { eve: ['Editors'], max: [] };
