# Comments are kept in the store, not in files. Whoever writes one owns it, and so may delete it.
public: true
storage: store
api: { authenticated: [POST, DELETE] }
grants: { Editors: [read, delete] }
properties:
  # Markdown that comes from a visitor is sanitised.
  text: { type: Markdown, notNull: true }
  # A copy of the name, so that the account itself can stay private.
  authorName: { type: String, readOnly: true }
  post:
    to: Post
    inverse: comments
    notNull: true
    cascadeDelete: targetToSource
    # A comment is public only for those who may read its post.
    options: { VISIBLE.WITH: true }
methods:
  onCreate: |
    {
      $.assert(($.this.text?.source ?? $.this.text ?? '').length <= 4000, 422, 'A comment can have 4000 characters.');
      // Somebody who registers without a name may go by their mail address.
      const name = $.me?.name ?? '';
      $.unlockReadonlyPropertiesOnce($.this);
      $.this.authorName = name.includes('@') ? null : name;
    }
