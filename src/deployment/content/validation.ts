import type { Entity } from '../../graph/entity.ts';
import { validate } from '../../graph/validate.ts';
import { withVersions } from '../../graph/versions.ts';
import type { Fault } from '../../problems/error.ts';
import { formatLocation, type Location } from '../../problems/problem.ts';
import { LINK, NODE } from '../../schema/built-in/core.ts';
import { requireType } from '../../schema/lookup.ts';
import { readIncomplete } from './incomplete.ts';
import { knownSource, type Reading } from './reading.ts';

/** Reports every rule that an entity of the graph breaks: as an error if a person wrote it, else as a warning. */
export function validateAll(reading: Reading): void {
  const { graph } = reading;
  const isExcused = readIncomplete(reading);
  for (const root of [NODE, LINK]) {
    for (const entity of withVersions(graph.instancesOf(requireType(graph.schema, root)))) {
      for (const fault of validate(graph, entity)) {
        if (!isEcho(reading, entity, fault)) report(reading, entity, fault, isExcused(entity, fault));
      }
    }
  }
}

/** Whether a fault only follows from something that has been reported. */
function isEcho(reading: Reading, entity: Entity, { property, keys, token }: Fault): boolean {
  const source = knownSource(reading, entity);
  if ((keys ?? [property ?? '']).some((key) => source?.hasRefused(key))) return true;
  const end = entity.type.properties.get(property ?? '');
  return (
    token === 'must_not_be_empty' &&
    end?.kind === 'link' &&
    reading.lost.some(({ type }) => end.related.subtypes.has(type))
  );
}

function report(reading: Reading, entity: Entity, fault: Fault, isExcused: boolean): void {
  const key = fault.property ?? fault.keys?.[0];
  const other = fault.existingNodeUuid === undefined ? undefined : reading.graph.get(fault.existingNodeUuid);
  // Both holders of one value have the fault, and the later one reports it.
  if (other && other.rank > entity.rank) return;
  const place = other && locate(reading, other, key);
  // No file shows which node is meant.
  const message =
    entity.home?.kind === 'store'
      ? `${fault.message} (the stored ${entity.type.name} ${entity.id})`
      : fault.message;
  reading.problems.add({
    level: !isExcused && (isHandWritten(entity) || (other && isHandWritten(other))) ? 'error' : 'warning',
    code: !other ? 'invalid-value' : key === 'slug' ? 'duplicate-slug' : 'duplicate-value',
    message: place ? `${message}, in ${formatLocation(place)}` : message,
    hint: fault.hint,
    location: locate(reading, entity, key),
  });
}

/** What is stored can only be mended through a server, so it must not keep that from starting. */
function isHandWritten({ home }: Entity): boolean {
  return !!home && home.kind !== 'export' && home.kind !== 'store';
}

function locate(reading: Reading, entity: Entity, key: string | undefined): Location | undefined {
  const source = knownSource(reading, entity);
  // What is missing from an entry of a group is located at that entry.
  const outer = key?.replace(/\.\w+$/, '');
  if (outer !== key && !source?.written.has(key ?? '')) return locate(reading, entity, outer);
  return key !== undefined && source?.written.has(key) ? source.locate(key) : entity.home?.locate(key);
}
