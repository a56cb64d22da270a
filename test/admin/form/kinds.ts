/** A type with a property of each kind. It needs `CORBEL_SECRET`. */
export const KINDS = {
  'schema/Shop.yaml': `public: true
grants: { Editors: [read, write, create, delete] }
properties:
  name: { label: Shop name, hint: As on the sign. }
  motto: { type: String, options: { MULTILINE: true, MAXLENGTH: 20 } }
  about: { type: String, options: { HTML.EDITOR: true } }
  serial: Long
  share: { type: Double, format: "]0,1]" }
  isOpen: Boolean
  founded: Date
  opens: Date
  fair: ZonedDateTime
  size: { type: Enum, format: "small, large" }
  days: { type: "Enum[]", format: "Mon, Tue, Wed", options: { SELECTMANY.CHECKBOXES: true } }
  words: "String[]"
  stamp: "Byte[]"
  pin: Encrypted
  code: { type: String, readOnly: true, unique: true }
  shout: { type: Function, read: "upper(this.name)" }
  tag: { to: Tag, options: { REFERENCE.SELECTONE: true } }
  venue:
    type: Group
    multiplicity: 0..2
    properties: { town: { type: String, notNull: true, multilang: true }, seats: Integer, key: Encrypted }
  contact: { type: Group, mode: oneOf, properties: { mail: String, phone: String } }`,
};
