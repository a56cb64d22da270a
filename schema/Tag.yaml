public: true
properties:
  title: { type: String, notNull: true, options: { MULTILANG: true } }
