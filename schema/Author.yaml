# Every type has `name` and `slug` without declaring them. Post.yaml adds `posts`.
public: true
properties:
  bio: { type: String, options: { MULTILANG: true } }
