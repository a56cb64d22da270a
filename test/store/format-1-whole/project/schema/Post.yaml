public: true
properties:
  title: String
  shop: { to: Shop, inverse: posts }
