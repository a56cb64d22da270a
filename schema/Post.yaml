# One file in content/data/Post/ is one post. A sibling such as tide.de.md holds its German text.
public: true
grants: { Editors: [read, write, create, delete] }
properties:
  title: { type: String, notNull: true, options: { MULTILANG: true } }
  summary: { type: String, notNull: true, options: { MULTILANG: true, MULTILINE: 2 } }
  date: { type: Date, notNull: true }
  body: { type: Markdown, options: { MULTILANG: true } }
  cover: { to: Image }
  # `inverse` names the way back, so that pages can read author.posts and tag.posts.
  author: { to: Author, inverse: posts }
  tags: { to: Tag, many: true, inverse: posts }
