import type { Link, Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import { isAbsent, itemsOf } from '../yaml/fields.ts';
import type { YamlScalar } from '../yaml.ts';
import { LinkTargets } from './link-targets.ts';
import { resolveLinks } from './links.ts';
import { type Reading, settle } from './reading.ts';

/** One link as a file states it. */
interface Statement {
  end: LinkProperty;
  far: Node;
  written: YamlScalar;
}

/** What is thrown where only a full load can tell the outcome. */
export function unusual(): CorbelError {
  return new CorbelError('needs-full-load', 'this edit cannot be applied to the open site');
}

/** Puts the pending links of a reading in the place of those that a node's files stated before. */
export function restateLinks(reading: Reading, node: Node, isStored: (linkType: string) => boolean): void {
  const { ledger, pendingLinks } = reading;
  const before = [...(ledger.statements.get(node) ?? [])].flatMap(([end, links]) =>
    links.map((link) => {
      if (!link?.exists || link.values.size > 0) throw unusual();
      return { end, link, far: link.far(end) };
    }),
  );
  const after = readStatements(reading);
  const isSame = (at: number): boolean =>
    before[at]?.end === after[at]?.end && before[at]?.far === after[at]?.far;
  const isUnchanged = before.length === after.length && before.every((_link, at) => isSame(at));
  const ends = pendingLinks.map(({ end }) => end);
  if (new Set(ends).size < ends.length) throw unusual();
  const old = before.map(({ link }) => link);
  if (isUnchanged) {
    const files = new Set(after.map(({ written }) => written.location.file));
    for (const [at, link] of old.entries()) {
      const { written } = after[at] as Statement;
      if (files.has(link.home?.locate()?.file ?? '')) settle(reading, link, 'file', written);
    }
    // A key that states no link is still where a write would put one.
    const stated = ends.map(
      (end) => [end, before.filter((each) => each.end === end).map(({ link }) => link)] as const,
    );
    ledger.statements.set(node, new Map(stated));
    return;
  }
  for (const { end, far } of [...before, ...after]) {
    const isOwnWord = far !== node && !ledger.statements.get(far)?.has(end.opposite);
    const isAllOwn = [...node.linksAt(end)].every((link) => old.includes(link));
    if (!isOwnWord || !isAllOwn || isStored(end.relationship.type.name)) throw unusual();
  }
  replaceLinks(reading, node, old);
}

function readStatements(reading: Reading): Statement[] {
  const targets = new LinkTargets(reading);
  return reading.pendingLinks.flatMap(({ end, entry }) => {
    const items = itemsOf(entry.value).filter((item) => !isAbsent(item));
    const statements = items.map((written): Statement => {
      const far = written.kind === 'scalar' ? targets.find(end, written) : undefined;
      if (!far || written.kind !== 'scalar') throw unusual();
      return { end, far, written };
    });
    const hasDouble = new Set(statements.map(({ far }) => far)).size < items.length;
    if (hasDouble || (!end.many && items.length > 1)) throw unusual();
    return statements;
  });
}

/**
 * A full load makes the links of one node in a row, and the order of links is that of their making. So where this
 * node alone states them, the new ones take the place of the old in that order.
 */
function replaceLinks(reading: Reading, node: Node, old: Link[]): void {
  const { graph, ledger, pendingLinks, problems } = reading;
  const [first] = old;
  if (!first) throw unusual();
  for (const link of old) graph.remove(link);
  ledger.statements.delete(node);
  for (const pending of pendingLinks) pending.node = node;
  resolveLinks(reading);
  if (problems.list().length > 0) throw unusual();
  const made = [...(ledger.statements.get(node)?.values() ?? [])].flat() as Link[];
  graph.backdate(made, Math.floor(first.rank), old);
}
