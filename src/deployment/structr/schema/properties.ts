import type { PropertyDefinition } from '../../../schema/definitions.ts';
import type { Json } from '../json.ts';
import { readScript, type SchemaSource } from './methods.ts';

type Kind = Pick<PropertyDefinition, 'type' | 'format' | 'read' | 'write'>;

const PLAIN_TYPES = new Map(
  Object.entries({
    string: 'String',
    boolean: 'Boolean',
    integer: 'Integer',
    long: 'Long',
    number: 'Double',
    date: 'Date',
    password: 'Password',
    encrypted: 'Encrypted',
    thumbnail: 'Thumbnail',
    count: 'Count',
  }),
);

/** What the reading of a property needs to know of the type that has it. */
export interface Owner {
  name: string;
  /** Whether the type is Structr's own, whose Java parts are passed over in silence. */
  isStock: boolean;
}

/** One property. Undefined for the end of a relationship, and for what Corbel cannot run. */
export function readProperty(
  source: SchemaSource,
  owner: Owner,
  name: string,
  entry: Json,
): PropertyDefinition | undefined {
  if (entry.get('$link').text !== undefined) return undefined;
  const kind = kindOf(source, entry);
  warnOfJava(source, owner, name, entry, kind);
  if (!kind) return undefined;
  const fallback = entry.get('default');
  return {
    name,
    location: entry.location,
    tolerant: true,
    ...kind,
    unique: entry.get('unique').isTrue,
    compound: entry.get('compound').isTrue,
    indexed: entry.get('indexed').isTrue,
    fulltext: entry.get('fulltext').isTrue,
    readOnly: entry.get('readOnly').isTrue,
    default:
      kind.type.endsWith('[]') && fallback.text
        ? fallback.words
        : fallback.value === ''
          ? null
          : fallback.value,
    dbName: entry.get('dbName').text,
    typeHint: entry.get('typeHint').text,
    hint: entry.get('hint').text,
    ...(kind.format === 'multi-line' && { options: { MULTILINE: { value: 'true', overridable: true } } }),
  };
}

function kindOf(source: SchemaSource, entry: Json): Kind | undefined {
  const type = entry.get('type').text;
  const items = entry.get('items');
  const reference = entry.get('$ref').text ?? items.get('$ref').text ?? '';
  const [, link] = /\/properties\/([^/]+)$/.exec(reference) ?? [];
  if (link) {
    const keys = [entry, items].flatMap((holder) => holder.get('properties').words);
    return { type: 'Notion', format: [link, ...keys.map((key) => key.split('/').at(-1))].join(', ') };
  }
  if (type === 'function') {
    const [read, write] = ['readFunction', 'writeFunction'].map((key) =>
      readScript(source, entry.get(key), entry.get(`${key}WrapJS`)),
    );
    return { type: 'Function', read, write };
  }
  if (type === 'script') {
    const isCypher = entry.get('contentType').text?.includes('cypher') ?? true;
    const query = entry.get(entry.get('source').text ? 'source' : 'format');
    return {
      type: isCypher ? 'Cypher' : 'Function',
      read: readScript(source, query, entry.get('wrapJsInMain')),
    };
  }
  if (type !== 'array') return plainKind(type, entry, entry);
  if (/^byte/i.test(items.get('type').text ?? '')) return { type: 'Byte[]' };
  const item = plainKind(items.get('type').text, entry, items);
  return item && { ...item, type: `${item.type}[]` };
}

/** The settings of a list's items stand on the property or in its `items`. */
function plainKind(name: string | undefined, entry: Json, items: Json): Kind | undefined {
  const setting = (key: string): Json => (items.get(key).value === null ? entry : items).get(key);
  const type = PLAIN_TYPES.get(name ?? '');
  const format = setting('format').text;
  if (type === 'Date' || format === 'date-time') return { type: 'Date', format: setting('datePattern').text };
  const choices = setting('enum').words;
  if (choices.length > 0) return { type: 'Enum', format: choices.join(', ') };
  // The values of a Java enum are not in the export, so any text has to pass.
  if (type === 'String' && setting('fqcn').text) return { type };
  const [min, max] = [setting('minimum').text, setting('maximum').text];
  if (type === undefined || (min === undefined && max === undefined))
    return type ? { type, format } : undefined;
  const [open, close] = [
    setting('exclusiveMinimum').isTrue ? ']' : '[',
    setting('exclusiveMaximum').isTrue ? '[' : ']',
  ];
  return { type, format: `${open}${min ?? ''},${max ?? ''}${close}` };
}

function warnOfJava({ problems }: SchemaSource, owner: Owner, name: string, entry: Json, kind?: Kind): void {
  const isAuthors = (javaClass: string): boolean => !(owner.isStock && javaClass.startsWith('org.structr.'));
  const subject = `${owner.name}.${name}`;
  const javaClass = entry.get('fqcn').text;
  if (!kind && isAuthors(javaClass ?? '')) {
    const what = javaClass
      ? `is the Java class ${javaClass}`
      : `has the unknown type "${entry.get('type').text ?? ''}"`;
    problems.warn(
      'not-supported',
      `${subject} ${what}, and is left out`,
      entry.location,
      'Make it a Function property.',
    );
  }
  for (const key of ['validators', 'transformators']) {
    const classes = entry.get(key).words.filter(isAuthors);
    if (classes.length === 0) continue;
    const message = `the Java ${key} of ${subject} are not run: ${classes.join(', ')}`;
    problems.warn(
      'not-supported',
      message,
      entry.get(key).location,
      'Do the same in an onCreate and an onSave method.',
    );
  }
}
