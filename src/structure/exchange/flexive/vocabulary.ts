/** What stands for "none" where fleXive needs a name. */
export const DEFAULT_ACL = 'Default Structure ACL';
export const DEFAULT_WORKFLOW = 'Default';

/** The type that is a shelf of reusable assignments. */
export const ROOT = 'ROOT';

/** The options in which Corbel notes what fleXive has no place for. */
export const [NAME_OPTION, EXTRAS_OPTION] = ['CORBEL.NAME', 'CORBEL.EXTRAS'];

/** The attribute of each permission switch. */
export const SWITCHES = { type: 'permType', instance: 'permInst', property: 'permProp', step: 'permStep' };

export const UNIQUE_NAMES = {
  global: 'Global',
  type: 'Type',
  derivedTypes: 'DerivedTypes',
  instance: 'Instance',
};

/** The assignments that fleXive gives every type. */
export const SYSTEM_ALIASES = [
  ...[
    'ID',
    'VERSION',
    'TYPEDEF',
    'MANDATOR',
    'ACL',
    'STEP',
    'MAX_VER',
    'LIVE_VER',
    'ISMAX_VER',
    'ISLIVE_VER',
  ],
  ...['ISACTIVE', 'MAINLANG', 'CREATED_BY', 'CREATED_AT', 'MODIFIED_BY', 'MODIFIED_AT'],
  ...['RELSRC', 'RELDST', 'RELPOS_SRC', 'RELPOS_DST'],
];

/** fleXive's script event for each lifecycle event that has one. */
export const SCRIPT_EVENTS = new Map([
  ['onCreate', 'BeforeContentCreate'],
  ['afterCreate', 'AfterContentCreate'],
  ['onSave', 'BeforeContentSave'],
  ['afterSave', 'AfterContentSave'],
  ['onDelete', 'BeforeContentRemove'],
  ['afterDelete', 'AfterContentRemove'],
]);

/** What fleXive takes for a name. */
export const NAME = /^[a-zA-Z][a-zA-Z_0-9]*$/;

/** `FIRST_NAME` as `firstName`. A name in mixed case keeps its capitals. */
export function propertyNameOf(name: string): string {
  const words = /[a-z]/.test(name) ? name : name.toLowerCase();
  const joined = words.replace(/_+([a-zA-Z])/g, (_gap, next: string) => next.toUpperCase());
  return joined.charAt(0).toLowerCase() + joined.slice(1);
}

/** `BLOG_POST` as `BlogPost`. */
export function typeNameOf(name: string): string {
  return propertyNameOf(name).replace(/^./, (first) => first.toUpperCase());
}

/** The one of some names that differs from a name only in case and underscores. */
export function namesakeIn(names: Iterable<string>, name: string): string | undefined {
  const plain = (text: string): string => text.replaceAll('_', '').toUpperCase();
  const wanted = plain(name);
  return [...names].find((other) => !other.startsWith('_') && plain(other) === wanted);
}

/** A name of Corbel's as one of fleXive's. */
export function upperName(name: string): string {
  return name
    .toUpperCase()
    .replace(/\W/g, '_')
    .replace(/^(?![A-Z])/, 'X');
}

/** A name in upper case that is not among `taken`, and is from now on. */
export function claimName(taken: Set<string>, wanted: string): string {
  const stem = upperName(wanted);
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  taken.add(name);
  return name;
}
