import type { MemberView, StructureView, TypeView } from '../../../wire/structure.ts';
import { cardinalityOf } from '../member/relationship.tsx';
import { typeAt } from '../paths.ts';
import { isOwnType } from '../tree/outline.ts';

/** A line between two types. */
export interface Edge {
  from: string;
  to: string;
  kind: 'link' | 'trait';
  /** What stands on the line. */
  label: string;
  /** The same in words, which the name of `to` completes. */
  phrase: string;
}

/** The site's own types, and the built-in ones that those lead to. */
export function graphOf(structure: StructureView): { types: TypeView[]; edges: Edge[] } {
  const own = structure.types.filter(isOwnType);
  const all = [
    ...linksOf(structure),
    ...own.flatMap(referencesOf),
    ...own.flatMap((type) => traitsOf(structure, type)),
  ];
  const edges = all.filter(({ from, to }) => typeAt(structure, from) && typeAt(structure, to));
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
  return { types: structure.types.filter((type) => isOwnType(type) || linked.has(type.path)), edges };
}

function linksOf({ links }: StructureView): Edge[] {
  return links.map(({ source, target, name, inverse, manySources, manyTargets }) => {
    const names = [name, inverse].filter(Boolean).join(' / ');
    return {
      from: source,
      to: target,
      kind: 'link',
      label: `${names} ${manySources ? 'n' : '1'}:${manyTargets ? 'n' : '1'}`,
      phrase: `${names} (${cardinalityOf(manySources, manyTargets).toLowerCase()}) leads to`,
    };
  });
}

/** The links inside of groups, which are no relationships. */
function referencesOf(type: TypeView): Edge[] {
  const inside = ({ kind, children }: MemberView): MemberView[] =>
    kind === 'group' ? children.flatMap((child) => (child.kind === 'link' ? child : inside(child))) : [];
  const references = type.properties.filter(({ origin }) => origin === 'own').flatMap(inside);
  return references.map(({ path, type: to }) => {
    const label = path.slice(type.path.length + 1);
    return { from: type.path, to, kind: 'link', label, phrase: `${label} refers to` };
  });
}

function traitsOf(structure: StructureView, { path, traits }: TypeView): Edge[] {
  const indirect = traits.flatMap((name) => typeAt(structure, name)?.traits ?? []);
  return traits
    .filter((name) => !indirect.includes(name))
    .map((to) => ({ from: path, to, kind: 'trait', label: 'is a', phrase: 'inherits from' }));
}
