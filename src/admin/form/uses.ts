import { deleteEntity } from '../../access/delete.ts';
import { Node } from '../../graph/entity.ts';
import { referrersOf } from '../../graph/nested.ts';
import { rehearse } from '../../script/rehearsal.ts';
import type { Scope } from '../../script/scope.ts';
import { summarize } from '../summary.ts';
import type { Uses } from '../wire/form.ts';

const MOST = 8;

/** What links to a node, and what deleting it takes along. Throws if the user may not delete all of that. */
export function usesOf(scope: Scope, node: Node): Uses {
  const { data, engine } = scope;
  const removed = rehearse(engine, () => {
    deleteEntity(data, node);
    return (data.graph.journal ?? []).filter(({ kind }) => kind === 'remove').map(({ entity }) => entity);
  });
  const linked = node.type.ends
    .filter(({ opposite }) => !opposite.isBuiltIn && (opposite.outgoing || !!opposite.definition))
    .flatMap((end) => data.links(node, end).map((link) => link.far(end)));
  const referring = referrersOf(data.graph, node)
    .filter(([holder, key]) => !data.hides(holder, key))
    .map(([holder]) => holder);
  const describe = (entities: unknown[]): Uses['linking'] => {
    const nodes = [...new Set(entities)].filter(
      (each): each is Node => each instanceof Node && each !== node && !each.live && data.canRead(each),
    );
    return { nodes: nodes.slice(0, MOST).map((each) => summarize(scope, each)), total: nodes.length };
  };
  const gone = new Set(removed);
  const staying = [...linked, ...referring].filter((each) => !gone.has(each));
  return { linking: describe(staying), deleted: describe(removed) };
}
