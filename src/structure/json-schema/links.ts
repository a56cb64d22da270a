import { DIRECTIONS } from '../../deployment/schema/link.ts';
import { PERMISSIONS } from '../../schema/definitions.ts';
import { METHODS, NAME, VIEWS } from './methods.ts';
import { choice, defined, either, FLAG, type Keys, settings, WORDS } from './shapes.ts';

const PASSING = choice(['add', 'keep', 'remove']);

const PROPAGATION = settings({
  direction: [
    choice([...DIRECTIONS, 'out', 'in', 'both']),
    'The way that rights travel. The default is out.',
  ],
  ...Object.fromEntries(
    PERMISSIONS.map((right) => [right, [PASSING, `What crossing the link does to the right "${right}".`]]),
  ),
  hiddenProperties: [WORDS, 'The properties that stay hidden from those who come this way.'],
});

/** The keys of a link that each use of a shared one may set for itself. */
export const WIRING: Keys = {
  inverse: [{ type: 'string', pattern: NAME }, 'The name of the way back, on the other type.'],
  inverseMany: [FLAG, 'Whether the way back is a list.'],
  rel: [{ type: 'string', pattern: '^[A-Za-z]\\w*$' }, "The relationship's label, such as WRITTEN_BY."],
  typeName: [{ type: 'string', pattern: '^[A-Z]\\w*$' }, "The name of the relationship's type."],
  cascadeDelete: [
    either(choice([...DIRECTIONS, 'constraintBased']), FLAG),
    'The direction in which a deletion takes the linked nodes along.',
  ],
  autocreate: [either(choice(DIRECTIONS), FLAG), 'The direction in which input may create the linked node.'],
  propagation: [PROPAGATION, 'How rights on one end give rights on the other.'],
  properties: [defined('members'), 'The properties of the link itself.'],
  views: [VIEWS, 'The views of the link itself.'],
  methods: [METHODS, 'The methods of the link itself.'],
};

/** The keys that declare a link. */
export const LINK: Keys = {
  to: [{ type: 'string' }, 'The type that this link leads to.'],
  many: [FLAG, 'It leads to a list of nodes.'],
  cardinality: [
    choice(['OneToOne', 'OneToMany', 'ManyToOne', 'ManyToMany']),
    'Says "inverseMany" and "many" in one word.',
  ],
  ...WIRING,
};
