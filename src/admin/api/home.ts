import { draftOf } from '../../access/workflow/drafts.ts';
import type { Node } from '../../graph/entity.ts';
import { lastChange } from '../last-change.ts';
import { latestFirst } from '../lists/find.ts';
import { summarize } from '../summary.ts';
import { edits, isContent } from '../type-rights.ts';
import type { NodeSummary, Overview } from '../wire/lists.ts';
import type { Call, Endpoint } from './endpoint.ts';

const SHOWN = 8;

/** What the home screen shows. */
export const endpoints: Endpoint[] = [{ verb: 'GET', path: 'home', guard: 'user', answer: overview }];

function overview({ scope }: Call): Overview {
  const { data } = scope;
  const lists = [...data.schema.types.values()]
    .filter((type) => isContent(type) && edits(data, type))
    .map((type) => {
      const nodes = data.find({ type }) as Node[];
      return { type, nodes, drafts: nodes.filter((node) => draftOf(data, node)) };
    });
  // The list of a trait holds the instances of its subtypes too.
  const latest = (nodes: Node[]): NodeSummary[] =>
    [...new Set(latestFirst(scope, nodes).slice(0, SHOWN * lists.length))]
      .slice(0, SHOWN)
      .map((node) => summarize(scope, node));
  return {
    counts: lists.map(({ type, nodes, drafts }) => ({
      type: type.name,
      total: nodes.length,
      drafts: drafts.length,
    })),
    recent: latest(lists.flatMap(({ nodes }) => nodes.filter((node) => lastChange(scope, node) > 0))),
    drafts: latest(lists.flatMap(({ drafts }) => drafts)),
  };
}
