import type { Node } from '../../graph/entity.ts';
import { attempt } from '../../graph/transaction.ts';
import { isVersioned, newVersion } from '../../graph/versions.ts';
import { CorbelError } from '../../problems/error.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import { demand } from '../guards.ts';
import { type Handle, UNTRUSTED } from '../handle.ts';
import { demandUnlink } from '../link-guards.ts';
import { stamp } from '../write-value.ts';
import { copyLinks, copyValue } from './copy.ts';
import { LIVE, stepOf } from './workflow.ts';

/** Whether a draft can sit beside an instance. Accounts, files and the parts of a site have just one version. */
export function takesDrafts(type: EntityType): boolean {
  const isSingle = ['Principal', 'AbstractFile', 'DOMNode'].some((name) => isA(type, name));
  return !type.isBuiltIn && !type.relationship && !isSingle;
}

/** The draft beside a node, or the node itself if it is not Live. Null if the viewer can read none. */
export function draftOf(handle: Handle, node: Node): Node | null {
  const draft = node.nextVersion ?? (stepOf(node) === LIVE ? null : node);
  return draft && handle.canRead(draft) ? draft : null;
}

/** Gives the draft of a node, and first makes one as a copy of the live version if there is none. */
export function startDraft(handle: Handle, node: Node): Node {
  demand(handle, node, 'read');
  return attempt(handle.graph, () => {
    const draft = node.nextVersion ?? (stepOf(node) === LIVE ? addVersion(handle, node) : node);
    demand(handle, draft, 'write');
    return draft;
  });
}

/** Removes the draft beside a node, given either of the two. Says whether the viewer could see one. */
export function discardDraft(handle: Handle, node: Node): boolean {
  const version = (node.live ?? node).nextVersion;
  if (!version || !handle.allows(version, 'read')) return false;
  demand(handle, version, 'write');
  handle.graph.remove(version);
  return true;
}

/** Puts the content of a draft in place of the live node's. Each change was checked when the draft got it. */
export function mergeIntoLive(handle: Handle, version: Node, live: Node): Node {
  for (const end of live.type.ends.filter((each) => isVersioned(each) && !each.opposite.many)) {
    for (const link of version.linksAt(end)) {
      const far = link.far(end);
      const holder = [...far.linksAt(end.opposite)][0]?.far(end.opposite);
      if (holder && holder !== live) demandUnlink(handle, far, end.opposite, holder);
    }
  }
  copyContent(handle, version, live);
  handle.graph.remove(version);
  return live;
}

function addVersion(handle: Handle, live: Node): Node {
  if (!takesDrafts(live.type)) {
    const hint = 'Set draft: true to take it from visitors while you change it.';
    throw new CorbelError('no-drafts', `no draft can sit beside a ${live.type.name}`, { status: 422, hint });
  }
  const version = handle.graph.add(newVersion(live));
  copyContent(handle, live, version);
  stamp(handle, version);
  return version;
}

function copyContent({ graph }: Handle, from: Node, to: Node): void {
  for (const property of from.type.properties.values()) {
    if (!isVersioned(property)) continue;
    if (property.kind === 'link') copyLinks(graph, from, to, property);
    else copyValue(graph, from, to, property.name);
  }
  if (from.values.has(UNTRUSTED)) graph.set(to, UNTRUSTED, true);
}
