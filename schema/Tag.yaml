public: true
grants: { Editors: [read, write, create, delete] }
properties:
  title: { type: String, notNull: true, options: { MULTILANG: true } }
