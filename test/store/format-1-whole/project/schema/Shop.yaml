storage: store
changelog: true
properties:
  big: Long
  ratio: Double
  day: Date
  moment: Date
  zoned: ZonedDateTime
  bytes: Byte[]
  open: Boolean
  code: Encrypted
  title: { type: String, options: { MULTILANG: true } }
  venues: { type: Group, multiplicity: 0..N, properties: { town: String, floor: Integer } }
  partners: { to: Shop, many: true, inverse: partnerOf, properties: { since: Integer } }
