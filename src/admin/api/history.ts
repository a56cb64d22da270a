import { demand } from '../../access/guards.ts';
import { commitName } from '../../git/message.ts';
import { queueOf } from '../../git/queue.ts';
import type { Node } from '../../graph/entity.ts';
import { notFound } from '../../http/api/call.ts';
import type { Scope } from '../../script/scope.ts';
import { backendOf } from '../../store/records.ts';
import { fieldChanges } from '../history/field-changes.ts';
import { changelogTimeline } from '../history/from-changelog.ts';
import { gitTimeline } from '../history/from-git.ts';
import { restore } from '../history/restore.ts';
import type { Revision, State, Timeline } from '../history/revision.ts';
import { reach } from '../reach.ts';
import type { NodeHistory, Restored, Version } from '../wire/history.ts';
import type { Call, Endpoint } from './endpoint.ts';

const PAGE_SIZE = 10;

export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'history/:id', guard: 'user', answer: list },
  { verb: 'POST', path: 'history/:id/:version', guard: 'user', answer: goBack },
];

async function list(call: Call): Promise<NodeHistory> {
  const { scope, query } = call;
  const node = nodeOf(call);
  const timeline = await timelineOf(scope, node);
  const limit = Number(query.get('limit')) || PAGE_SIZE;
  const versions: Version[] = [];
  let newest: State | undefined;
  let hasMore = false;
  for await (const revision of timeline?.revisions() ?? []) {
    newest ??= revision.after;
    const version = describe(scope, node, revision);
    if (version.changes.length === 0 && !version.isFirst) continue;
    hasMore = versions.length >= limit;
    if (hasMore) break;
    versions.push(version);
  }
  if (!timeline) return { source: null, versions, hasMore };
  // A file's bytes are only looked at in commits.
  const changes = fieldChanges(scope, node, newest, timeline.present).filter(({ key }) => key !== 'checksum');
  if (changes.length > 0)
    versions.unshift({ id: null, time: null, author: null, message: null, isFirst: !newest, changes });
  return { source: timeline.source, versions, hasMore };
}

async function goBack(call: Call): Promise<Restored> {
  const timeline = await timelineOf(call.scope, nodeOf(call));
  for await (const { id, after } of timeline?.revisions() ?? [])
    if (timeline && id === call.param('version'))
      return restore(call.scope, nodeOf(call), timeline.present, after);
  throw notFound(`there is no version "${call.param('version')}" of this`);
}

/** Earlier versions may never have been public, so reading a node is not enough. */
function nodeOf(call: Call): Node {
  const found = reach(call.scope.data, call.param('id'), 'PUT');
  const node = found.live ?? found;
  demand(call.scope.data, node, 'write');
  return node;
}

async function timelineOf({ engine, data }: Scope, node: Node): Promise<Timeline | undefined> {
  await queueOf(engine).committed();
  // Edits in a shared store make no commits.
  const log = backendOf(engine).sharing && changelogTimeline(data, node);
  return log ?? (await gitTimeline(engine, node)) ?? changelogTimeline(data, node);
}

function describe(scope: Scope, node: Node, { id, time, author, message, before, after }: Revision): Version {
  const names = [commitName(node), `${node.type.name} ${after.get('slug')}`];
  const isOwn = ['Add', 'Update', 'Publish'].some((verb) =>
    names.some((name) => message === `${verb} ${name}`),
  );
  return {
    id,
    time: time.toISOString(),
    author,
    message: isOwn || scope.data.rights.isAdmin ? message : null,
    isFirst: !before,
    changes: fieldChanges(scope, node, before, after),
  };
}
