import { join } from 'node:path';
import { INCOMPLETE, keyOfFault } from '../../deployment/content/incomplete.ts';
import type { Keys } from '../../deployment/edit/data.ts';
import { editYaml } from '../../deployment/edit/yaml-paths.ts';
import type { Entity } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { validate } from '../../graph/validate.ts';
import { allNodes } from '../../graph/versions.ts';
import type { Fault } from '../../problems/error.ts';
import { keyOf } from '../../store/graph/keys.ts';
import type { Workspace } from '../workspace.ts';
import { allLinks, type Migration } from './migration.ts';
import { counterpartIn } from './proof.ts';

const HEAD = `# A change of the schema has left these keys invalid, listed by the id of their node.
# "corbel check" warns of each. Mend them, and then delete this file.
`;

/** A rule that an entity breaks. */
export interface Breach {
  entity: Entity;
  key: string;
  fault: Fault;
}

/** Every rule that the data of a graph breaks. */
export function breachesIn(graph: Graph): Breach[] {
  return [...allNodes(graph), ...allLinks(graph)].flatMap((entity) =>
    validate(graph, entity).map((fault) => ({ entity, key: keyOfFault(fault), fault })),
  );
}

/** What tells one breach from another, alike in every graph of one schema. */
export function signatureOf({ entity, key, fault }: Breach): string {
  return `${keyOf(entity)} ${key} ${fault.token}`;
}

/** The breaches that were there before an operation, in the terms of the schema after it. */
export function followBreaches({ site, twins, mapping }: Migration, breaches: Breach[]): Breach[] {
  const { graph } = site.engine;
  return breaches.flatMap(({ entity, key, fault }) => {
    const old = counterpartIn(graph, entity);
    const twin = old && twins.get(old);
    const keys = (old && mapping.of(old.type).touched.get(key)) ?? [key];
    return twin ? Array.from(keys, (each) => ({ entity: twin, key: each, fault })) : [];
  });
}

/** Makes `incomplete.yaml` list these breaches, and says whether that changed it. */
export function listIncomplete({ overlay, layout }: Workspace, breaches: Breach[]): boolean {
  const byId: Keys = new Map();
  for (const { entity, key } of breaches.filter((each) => isHandWritten(each.entity)))
    byId.set(entity.id, [...new Set([...[byId.get(entity.id) ?? []].flat(), key])]);
  const path = join(layout.contentDir, INCOMPLETE);
  const old = overlay.read(path)?.toString();
  const text = byId.size > 0 ? editYaml(old ?? HEAD, INCOMPLETE, () => byId) : undefined;
  if (text !== old) overlay.write(path, text === undefined ? null : Buffer.from(text));
  return text !== old;
}

/** What an export gets wrong is only a warning anyway. */
function isHandWritten({ home }: Entity): boolean {
  return !!home && home.kind !== 'export';
}
