import { formatDate, parseIsoDate } from '../../formats/dates.ts';
import type { Entity, Node } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Index } from '../../graph/indexes.ts';
import { noteUntil } from '../../graph/reads.ts';
import { NODE } from '../../schema/built-in/core.ts';
import { requireType } from '../../schema/lookup.ts';
import { CalendarDay } from '../../values/value.ts';
import { policyOf } from '../policy.ts';
import { LIVE, stepOf } from './workflow.ts';

const KEYS = ['publicFrom', 'publicUntil'] as const;
/** From any midnight this lands in the next day, however long the two days are. */
const DAY_AND_A_HALF = 36 * 3_600_000;

/** Which of a node's dates keeps it from the public at this moment, if one does. */
export function outsideDates(graph: Graph, node: Node): 'notYetPublic' | 'noLongerPublic' | undefined {
  if (!isDated(node)) return undefined;
  const [start, end] = periodOf(graph, node);
  const now = Date.now();
  if (now < Math.max(start, end)) noteUntil(now < start ? start : end);
  return now < start ? 'notYetPublic' : now >= end ? 'noLongerPublic' : undefined;
}

/** Whether a node is Live and within its dates. */
export function isReleased(graph: Graph, node: Node): boolean {
  return stepOf(node) === LIVE && !outsideDates(graph, node);
}

/** The next moment at which a Live node becomes public, or stops being so. */
export function nextPublicChange(graph: Graph): Date | undefined {
  const { nodes } = graph.indexes.use(requireType(graph.schema, NODE), 'dated nodes', () => new DatedNodes());
  const now = Date.now();
  let next = Number.POSITIVE_INFINITY;
  for (const node of nodes) {
    for (const time of stepOf(node) === LIVE ? periodOf(graph, node) : [])
      if (time > now) next = Math.min(next, time);
  }
  return Number.isFinite(next) ? new Date(next) : undefined;
}

class DatedNodes implements Index {
  readonly keys = KEYS;
  readonly nodes = new Set<Node>();

  add(entity: Entity): void {
    if (isDated(entity)) this.nodes.add(entity as Node);
  }

  remove(entity: Entity): void {
    this.nodes.delete(entity as Node);
  }
}

function isDated({ values }: Entity): boolean {
  return values.has('publicFrom') || values.has('publicUntil');
}

/** The first public millisecond, and the first one after the last. */
function periodOf(graph: Graph, node: Node): [start: number, end: number] {
  const [from, until] = KEYS.map((key) => dateAt(node, key));
  return [
    from?.getTime() ?? Number.NEGATIVE_INFINITY,
    until ? endOf(graph, until) : Number.POSITIVE_INFINITY,
  ];
}

/** In a Structr export, a property of such a name is the application's own business. */
function dateAt(node: Node, key: string): Date | undefined {
  const [value, property] = [node.values.get(key), node.type.properties.get(key)];
  return value instanceof Date && property?.kind === 'value' && !property.definition.tolerant
    ? value
    : undefined;
}

const ENDS = new WeakMap<Date, number>();

function endOf(graph: Graph, until: Date): number {
  if (!(until instanceof CalendarDay)) return until.getTime() + 1;
  const known = ENDS.get(until);
  if (known !== undefined) return known;
  const { timeZone } = policyOf(graph);
  const noon = new Date(until.getTime() + DAY_AND_A_HALF);
  const nextDay = parseIsoDate(formatDate(noon, 'yyyy-MM-dd', { timeZone, locale: 'en_US' }), timeZone);
  const end = nextDay?.time ?? noon.getTime();
  ENDS.set(until, end);
  return end;
}
