import type { Handle } from '../../access/handle.ts';
import type { Node } from '../../graph/entity.ts';
import { mapLeaves, withDescendants } from '../../schema/paths.ts';
import type { Property } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { CHANGELOG, History } from '../../script/changelog.ts';
import { toList, type ValueMap } from '../../values/value.ts';
import type { Revision, State, Timeline } from './revision.ts';

/** The history of a node by its changelog. Undefined if it keeps none. */
export function changelogTimeline(data: Handle, node: Node): Timeline | undefined {
  if (!node.values.has(CHANGELOG)) return undefined;
  const present: State = new Map();
  for (const property of [...node.type.properties.values()].filter(isLogged)) {
    const { name, kind } = property;
    present.set(
      name,
      kind === 'link' ? node.related(name).map(({ id }) => id) : (node.values.get(name) ?? null),
    );
  }
  return { source: 'changelog', present, revisions: () => revisionsOf(data, node, present) };
}

/** The log leaves out the children of a group that have an ACL, so going back would lose them. */
function isLogged(property: Property): boolean {
  if (property.kind === 'link') return !property.isBuiltIn;
  return !withDescendants(property).some((each) => each !== property && each.definition.acl);
}

function* revisionsOf(data: Handle, node: Node, present: State): Generator<Revision> {
  let after = present;
  for (let part = node.values.get(CHANGELOG); part instanceof History; part = part.earlier) {
    const before = new Map(after);
    for (const entry of part.latest) undo(data, node, entry, before);
    const [first = new Map()] = part.latest;
    const isNew = part.latest.some((entry) => entry.get('verb') === 'create');
    const time = new Date(Number(first.get('time')));
    const user = data.byId(String(first.get('userId')));
    const isNamed = data.rights.isAdmin || (user && !data.hides(user, 'name'));
    const author = (isNamed && String(first.get('userName') ?? '')) || null;
    yield { id: String(part.length), time, author, message: null, before: isNew ? undefined : before, after };
    after = before;
  }
}

function undo({ graph }: Handle, { type }: Node, entry: ValueMap, state: State): void {
  const property = type.properties.get(String(entry.get('key')));
  if (property?.kind === 'value' && state.has(property.name)) {
    const stored = mapLeaves(property, entry.get('prev') ?? null, ({ isMultilingual }, value) =>
      isMultilingual && value instanceof Map ? new Translations(new Map(value)) : value,
    );
    state.set(property.name, stored);
  }
  const id = String(entry.get('target'));
  const target = graph.get(id);
  const end = type.ends.find(
    ({ relationship, outgoing, related }) =>
      relationship.definition.relType === entry.get('rel') &&
      outgoing === (entry.get('relDir') === 'out') &&
      (!target || related.subtypes.has(target.type)),
  );
  if (!end || !state.has(end.name)) return;
  const others = toList(state.get(end.name) ?? null).filter((each) => each !== id);
  state.set(end.name, entry.get('verb') === 'unlink' ? [...others, id] : others);
}
