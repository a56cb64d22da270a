import type { Modification } from '../../graph/change.ts';
import type { Node } from '../../graph/entity.ts';
import { CONTENT } from '../../graph/files.ts';
import type { EntityType, LinkProperty } from '../../schema/schema.ts';
import type { Value } from '../../values/value.ts';
import { whereElse } from '../content/node.ts';
import type { Draft } from './draft.ts';
import { FLAGS } from './flags.ts';
import { writeGroup } from './groups.ts';
import { becomesAsset } from './new-assets.ts';
import { namesakesOf } from './references.ts';
import { hasPlainSlug } from './slugs.ts';
import { isFileKey, writeValues } from './values.ts';
import { placeVersion } from './versions.ts';

/** The nodes that a transaction touched, each with what it came to. */
export type Touched = [node: Node, modification: Modification][];

/** Whether new nodes of a type go into `data/`. */
export function goesToFiles(type: EntityType): boolean {
  return type.storage === 'files' && !type.isBuiltIn && !whereElse(type);
}

/** Whether an end is one by which files and folders stand in folders. */
export function isFolderEnd({ relationship: { forward }, isBuiltIn }: LinkProperty): boolean {
  return isBuiltIn && forward.name === 'children' && forward.declaredBy.name === 'Folder';
}

/** Removes, renames and adds files and entries. Gives the nodes that links may have to name differently. */
export function placeNodes(draft: Draft, touched: Touched): Node[] {
  const { graph } = draft.context;
  const held = touched.filter(([node]) => draft.placeOf(node));
  const oldSlugs = new Map<Node, string>();
  for (const [node] of held) if (!node.exists) draft.remove(node);
  for (const [node, modification] of held.filter(([{ exists, live }]) => exists && !live)) {
    const oldSlug = modification.before.get('slug');
    if (draft.placeOf(node)?.kind === 'asset') placeAsset(draft, node, modification);
    else if (oldSlug !== undefined && oldSlug !== node.stored('slug') && hasPlainSlug(node.type)) {
      oldSlugs.set(node, String(oldSlug));
    }
  }
  draft.rename(oldSlugs);
  const renamed = [...oldSlugs.keys()];
  const added = touched.filter(
    ([node, { created }]) => created && node.exists && !node.live && goesToFiles(node.type),
  );
  for (const [node] of added) draft.add(node);
  for (const [node, { created }] of touched)
    if (created && node.exists && becomesAsset(draft.ledger, node)) draft.addAsset(node);
  for (const [node, { created }] of touched) if (node.live && node.exists) placeVersion(draft, node, created);
  for (const { nextVersion } of renamed) if (nextVersion) placeVersion(draft, nextVersion, false);
  const namesakes = [...renamed, ...added.map(([node]) => node)].flatMap((node) => namesakesOf(graph, node));
  // Stored users and groups are there before the files are read, under their latest names.
  const principals = touched
    .filter(([node, { before }]) => node.home?.kind === 'store' && (before.has('name') || before.has('slug')))
    .map(([node]) => node);
  return [...renamed, ...principals, ...namesakes, ...draft.assets.moves.keys()];
}

function placeAsset({ assets }: Draft, node: Node, { before, added, removed }: Modification): void {
  const ends = [...added.keys(), ...removed.keys()].filter(isFolderEnd);
  if (before.has('name') || ends.some(({ outgoing }) => !outgoing)) assets.move(node);
  if (ends.some(({ outgoing }) => outgoing)) assets.leave(node);
  if (before.has(CONTENT)) assets.rewrite(node);
  if (FLAGS.some((flag) => before.has(flag))) assets.flag(node);
}

/** Whether the files of a node hold a key's value. */
export function holdsKey(draft: Draft, node: Node, key: string, isNew: boolean): boolean {
  const kind = draft.placeOf(node)?.kind;
  if (key === CONTENT) return kind === 'asset';
  return kind !== undefined && (isFileKey(node.type, key) || (key === 'createdDate' && !isNew));
}

/** Writes the values of a node that are not a matter of its place. */
export function writeNode(draft: Draft, node: Node, { created, before }: Modification): void {
  const isAsset = draft.placeOf(node)?.kind === 'asset';
  const placing = isAsset
    ? ['name', CONTENT, ...FLAGS, ...(created ? ['contentType'] : [])]
    : hasPlainSlug(node.type)
      ? ['slug']
      : [];
  const keys = created
    ? [...node.type.properties.keys()].filter((key) => node.values.has(key))
    : [...before.keys()];
  const changed = new Map<string, Value>(
    keys
      .filter((key) => !placing.includes(key) && holdsKey(draft, node, key, created))
      .map((key) => [key, created ? null : (before.get(key) ?? null)]),
  );
  for (const key of changed.keys()) {
    const group = node.type.properties.get(key);
    if (group?.kind === 'value' && group.children) writeGroup(draft, node, group, draft.sheetsOf(node));
  }
  if (changed.size > 0) writeValues(draft.context, node, draft.sheetsOf(node), changed);
}
