/** A site with a shared group, a locked option, a link, a trait, a script file and a page. */
export const SHOPS = {
  'schema/_shared.yaml': `properties:
  city:
    type: String
    overrideMultiplicity: false
    options: { SEARCHABLE: true, MULTILINE: { value: false, overridable: false } }
groups:
  address:
    properties:
      street: String
      town: { use: city }
      photo: { to: Image }
`,
  'schema/Seo.yaml': 'abstract: true\nproperties:\n  keywords: String\n',
  'schema/Keeper.yaml': 'public: true\nproperties:\n  born: Date\n',
  'schema/Shop.yaml': `public: true
traits: [Seo]
grants: { Editors: [read, write] }
properties:
  motto: { type: String, indexed: true }
  floors: Integer
  seat: { use: city }
  venue: { use: address }
  keeper: { to: Keeper, inverse: shops }
methods:
  shout: ./shout.js
`,
  'schema/shout.js': 'return $.this.name.toUpperCase();\n',
  'content/data/Shop/kiln.yaml': 'name: Kiln\nmotto: Fired daily\nfloors: 2\n',
  'content/pages/index.html': `<p c:each="shop in find('Shop')">\${shop.motto}</p>\n`,
};
