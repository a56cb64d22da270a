# Every type has `name` and `slug` without declaring them. Post.yaml adds `posts`.
public: true
grants: { Editors: [read, write, create, delete] }
properties:
  bio: { type: String, options: { MULTILANG: true, MULTILINE: true } }
