import { get, siteWith } from '../sites.ts';

/** What `pages/index.html` with this markup renders to, on a site with these further files. */
export async function rendered(markup, files = {}, query = {}) {
  const site = await siteWith({ 'content/pages/index.html': markup, ...files });
  return get(site, `/?${new URLSearchParams(query)}`);
}

export const BLOG = {
  'schema/Post.yaml': `public: true
properties:
  title: String
  date: Date
  rating: Double
  body: Markdown
  tags: { to: Tag, many: true, inverse: posts }
`,
  'schema/Tag.yaml': 'public: true\n',
  'content/data/Tag.yaml': 'kilns: { name: Kilns }\nglaze: { name: Glaze }\n',
  'content/data/Post/first.md':
    '---\ntitle: First\ndate: 2031-03-01\nrating: 3\ntags: [kilns, glaze]\n---\nIn **bold**, [see](/posts/second) ${text}',
  'content/data/Post/second.md': '---\ntitle: A < B\ndate: 2031-04-01\n---\n',
  'content/data/Post/unfinished.md': '---\ntitle: Unfinished\ndraft: true\ntags: [kilns]\n---\n',
  'content/pages/post.html':
    '---\npath: /posts/{slug}\ncurrent: Post\n---\n<h1>${current.title}</h1>${current.body}',
};
