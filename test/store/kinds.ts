const KINDS = `storage: store
changelog: true
properties:
  big: Long
  ratio: Double
  day: Date
  zoned: ZonedDateTime
  bytes: Byte[]
  words: String[]
  secret: Encrypted
  title: { type: String, dbName: headline, options: { MULTILANG: true } }
  peers: { to: Kinds, many: true, inverse: peerOf }
`;

/** A site with a property of each kind that JSON lacks. */
export const KINDS_SITE = { 'schema/Kinds.yaml': KINDS, 'content/site.yaml': 'locales: [en, de]' };
