import type { Handle } from '../../access/handle.ts';
import { parseIsoDate } from '../../formats/dates.ts';
import type { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { DataRecord, toList, toNumber, type Value, type ValueMap } from '../../values/value.ts';
import { CHANGELOG, historyOf, USER_CHANGELOG } from '../changelog.ts';
import { BadArguments, type ScriptFunction, type Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { toEntity, toFlag } from './arguments.ts';

const FILTERS = ['timeFrom', 'timeTo', 'verb', 'userId', 'userName', 'relType', 'relDir', 'target', 'key'];

export const changelogTopic: Topic = {
  title: 'Changelog',
  functions: [
    reader(
      'changelog',
      CHANGELOG,
      `The logged changes of an entity or id, oldest first. \`resolve\` adds \`targetObj\`. Filters are an object or pairs: ${FILTERS.map((name) => `\`${name}\``).join(', ')}.`,
    ),
    reader(
      'userChangelog',
      USER_CHANGELOG,
      'The logged changes that a user made, with the arguments of `changelog`.',
    ),
  ],
};

function reader(name: string, key: string, summary: string): ScriptFunction {
  return {
    name,
    params: 'entity, resolve?, filters…',
    summary,
    run(scope, subject, resolve = false, ...filterArgs) {
      const { data } = scope;
      const tests = [...readFilters(scope, filterArgs)].map(([filter, values]) =>
        testFor(scope, filter, values),
      );
      const entity =
        typeof subject === 'string' ? data.byId(subject) : subject === null ? null : toEntity(subject);
      if (!entity) return [];
      return historyOf(entity, key)
        .filter((entry) => mayShow(data, entity, entry))
        .map((entry) => shown(data, entry, toFlag(resolve)))
        .filter((entry) => tests.every((test) => test(entry)));
    },
  };
}

/** Of a node that is gone, nobody can tell any more who could read it: that is for admins and whoever acted. */
function mayShow(handle: Handle, subject: Entity, entry: ValueMap): boolean {
  if (handle.rights.isAdmin) return true;
  if (concernsHidden(handle, subject, entry)) return false;
  const isOwnDeed = handle.user?.id === (entry.get('userId') ?? subject.id);
  return [entry.get('source'), entry.get('target')].every((id) => {
    if (typeof id !== 'string' || id === subject.id) return true;
    const other = handle.graph.get(id);
    return other ? handle.canRead(other) : isOwnDeed;
  });
}

/** An entry in a user's log names both of its nodes, while one in a node's own log leaves that node out. */
function concernsHidden(handle: Handle, subject: Entity, entry: ValueMap): boolean {
  const target = entry.has('target') ? handle.graph.get(String(entry.get('target'))) : subject;
  if (entry.has('key')) return !!target && handle.hides(target, String(entry.get('key')));
  const source = entry.has('source') ? handle.graph.get(String(entry.get('source'))) : subject;
  if (!entry.has('rel') || !source || !target) return false;
  const [from, to] = entry.get('relDir') === 'in' ? [target, source] : [source, target];
  return from.type.ends
    .filter((end) => end.outgoing && end.relationship.definition.relType === entry.get('rel'))
    .filter((end) => end.related.subtypes.has(to.type))
    .some((end) => handle.hides(from, end.name) || handle.hides(to, end.opposite.name));
}

function shown(handle: Handle, entry: ValueMap, resolve: boolean): DataRecord {
  const record = new DataRecord(entry);
  const userId = entry.get('userId');
  const isNamed = typeof userId === 'string' && userId !== 'anonymous';
  const user = isNamed ? handle.byId(userId) : null;
  if (isNamed && !handle.rights.isAdmin && (!user || handle.hides(user, 'name')))
    record.set('userName', null);
  if (resolve && entry.has('target')) record.set('targetObj', handle.byId(String(entry.get('target'))));
  return record;
}

/** A filter that is given twice, or with a list, has several values. */
function readFilters(scope: Scope, args: Value[]): Map<string, Value[]> {
  const [first] = args;
  const flat = args.length === 1 && first instanceof Map ? [...first].flat() : args;
  if (flat.length % 2 === 1) throw new BadArguments();
  const filters = new Map<string, Value[]>();
  for (let at = 0; at < flat.length; at += 2) {
    const name = scope.text(flat[at] ?? null);
    if (!FILTERS.includes(name)) {
      throw new CorbelError('unknown-filter', `no changelog filter "${name}"`, {
        hint: chooseFrom(name, FILTERS),
      });
    }
    filters.set(name, [...(filters.get(name) ?? []), ...toList(flat[at + 1] ?? null)]);
  }
  return filters;
}

function testFor(scope: Scope, filter: string, values: Value[]): (entry: ValueMap) => boolean {
  if (values.length === 0) return () => true;
  if (filter === 'timeFrom' || filter === 'timeTo') {
    const sign = filter === 'timeFrom' ? 1 : -1;
    const bounds = values.map((value) => toTime(scope, filter, value));
    return (entry) => bounds.some((bound) => sign * (Number(entry.get('time')) - bound) >= 0);
  }
  const wanted: Value[] = values.map((value) => scope.text(value));
  return (entry) => wanted.includes(entry.get(filter === 'relType' ? 'rel' : filter) ?? null);
}

function toTime(scope: Scope, filter: string, value: Value): number {
  if (value instanceof Date) return value.getTime();
  const time = toNumber(value) ?? parseIsoDate(scope.text(value), scope.timeZone)?.time;
  if (time !== undefined) return time;
  throw new CorbelError('bad-filter', `${filter} must be a date, but is "${scope.text(value)}"`);
}
