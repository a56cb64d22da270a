import { UNIQUE_MODES } from '../../schema/definitions.ts';
import { PROPERTY_TYPES } from '../../schema/property-types/index.ts';
import { LINK, WIRING } from './links.ts';
import { METHOD, NAME } from './methods.ts';
import { byName, COUNT, choice, defined, either, FLAG, type Keys, settings, TEXT, WORDS } from './shapes.ts';

const OPTION = either(
  { type: ['string', 'number', 'boolean'] },
  settings({ value: [TEXT, 'Its value.'], overridable: [FLAG, 'With false, no assignment may set it.'] }, [
    'value',
  ]),
);

const OPTIONS = {
  ...settings({
    MULTILANG: [defined('option'), 'One value for each language.'],
    MAXLENGTH: [defined('option'), 'The most characters in a text.'],
    MULTILINE: [defined('option'), 'The admin shows a field of several lines.'],
    'VISIBLE.WITH': [defined('option'), 'On a link: visible only to those who may read the linked nodes.'],
  }),
  additionalProperties: defined('option'),
};

const REFINEMENT: Keys = {
  label: [TEXT, 'Its name in the admin.'],
  hint: [TEXT, 'A line of help in the admin.'],
  acl: [TEXT, 'The ACL that guards this property.'],
  options: [defined('options'), 'Options by key.'],
  multilang: [FLAG, 'One value for each language.'],
};

const ASSIGNMENT: Keys = {
  ...REFINEMENT,
  multiplicity: [
    either(
      { type: 'string', pattern: '^\\d+ *(\\.\\. *(\\d+|[nN*]))?$', examples: ['0..1', '1..1', '0..N'] },
      COUNT,
    ),
    'The least and the most values.',
  ],
  defaultMultiplicity: [COUNT, 'How many entries a new form begins with.'],
  default: [{}, 'The value where none is given.'],
  enabled: [FLAG, 'With false, it is switched off.'],
  mode: [
    choice(['anyOf', 'oneOf']),
    'Whether an entry of a group may fill any of its children, or just one.',
  ],
};

const DEFINITION: Keys = {
  ...ASSIGNMENT,
  notNull: [FLAG, 'It must have a value.'],
  required: [FLAG, 'The same as "notNull".'],
  overrideMultiplicity: [FLAG, 'With false, no assignment may change the multiplicity.'],
  overrideAcl: [FLAG, 'With false, no assignment may change the ACL.'],
};

const isGroup = (name: string): boolean => PROPERTY_TYPES.get(name)?.type.name === 'Group';
const TYPE_NAMES = [...PROPERTY_TYPES.keys()];

const PROPERTY: Keys = {
  type: [defined('propertyType'), 'The kind of value. With [] it is a list.'],
  format: [WORDS, 'What values must fit: a pattern, an interval such as [1,5], or the choices of an Enum.'],
  values: [WORDS, 'The choices of an Enum.'],
  read: [TEXT, 'The script that works out a Function.'],
  write: [TEXT, 'The script that runs when a Function is set.'],
  query: [TEXT, 'The query of a Cypher property.'],
  strict: [FLAG, "With false, its scripts run by Structr's lenient rules."],
  wrapInMain: [FLAG, 'JavaScript runs as the body of a function, so it needs "return".'],
  unique: [either(FLAG, choice(['none', ...UNIQUE_MODES])), 'Where no value may be repeated.'],
  compound: [FLAG, "The type's compound properties are unique together."],
  indexed: [FLAG, 'Queries use an index for it.'],
  fulltext: [FLAG, 'Full-text search looks at it.'],
  readOnly: [FLAG, 'It is written on creation only.'],
  dbName: [TEXT, 'Another name under which files may give it.'],
  typeHint: [TEXT, "The type of a Function's result."],
};

/** YAML reads an unquoted pattern such as `[a-z]` as a list. */
const LIST_AS_PATTERN = {
  properties: { type: { const: 'String' } },
  anyOf: ['format', 'values'].map((key) => ({ required: [key], properties: { [key]: { type: 'array' } } })),
};

const GROUP: Keys = { properties: [defined('members'), 'The children of the group.'], ...DEFINITION };

/** A group under `groups`, which needs no `type`. */
export const SHARED_GROUP = settings(GROUP, ['properties']);

/** A property of a type, which may also just add to one that the type has anyway. */
export const TYPE_MEMBER = either(defined('member'), {
  ...settings(REFINEMENT),
  type: 'object',
  minProperties: 1,
});

/** What the schemas of type files and of `_shared.yaml` refer to. */
export const DEFINITIONS = {
  propertyType: choice(TYPE_NAMES.filter((name) => !isGroup(name))),
  definition: either(
    defined('propertyType'),
    { ...settings({ ...PROPERTY, ...DEFINITION }, ['type']), not: LIST_AS_PATTERN },
    settings({ ...LINK, ...DEFINITION }, ['to']),
    settings({ type: [choice(TYPE_NAMES.filter(isGroup)), 'A group of properties.'], ...GROUP }, [
      'type',
      'properties',
    ]),
  ),
  member: either(
    defined('definition'),
    settings({ use: [TEXT, 'The name of a definition in _shared.yaml.'], ...ASSIGNMENT, ...WIRING }, ['use']),
  ),
  members: byName(defined('member'), NAME),
  method: METHOD,
  option: OPTION,
  options: OPTIONS,
};
