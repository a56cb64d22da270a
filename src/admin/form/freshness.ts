import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { ledgerOf } from '../../deployment/content/ledger.ts';
import { digestOf } from '../../deployment/folder.ts';
import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Engine } from '../../script/engine.ts';
import type { Call } from '../api/endpoint.ts';
import { hostOf } from '../host.ts';

const MOST_RELOADS = 2;

/** Whether a file of a node, of one of its languages or of its draft differs from what the site has read. */
export function hasChangedOnDisk({ graph, projectDir, contentDir }: Engine, node: Node): boolean {
  const file = node.home?.kind === 'file' ? node.home.locate()?.file : undefined;
  if (file === undefined) return false;
  const path = relative(contentDir, resolve(projectDir, file)).replaceAll(sep, '/');
  const stem = path.replace(/\.[^/]*$/, '.');
  for (const [known, digest] of ledgerOf(graph).digests) {
    if (!known.startsWith(stem)) continue;
    const absolute = join(contentDir, known);
    if (!existsSync(absolute) || digestOf(readFileSync(absolute)) !== digest) return true;
  }
  return false;
}

/**
 * Has the site read its files again, and sends the client back to the same address, where the new site answers.
 * Undefined if the site cannot be reloaded, or that has not helped.
 */
export function reloadAndRepeat({ exchange, scope, query }: Call): Response | undefined {
  const { reload } = hostOf(scope.engine);
  const reloads = Number(query.get('reloads'));
  if (!reload || !(reloads < MOST_RELOADS)) return undefined;
  reload();
  const next = new URLSearchParams(query);
  next.set('reloads', String(reloads + 1));
  return new Response(null, { status: 307, headers: { Location: `${exchange.url.pathname}?${next}` } });
}

/** Runs a write, unless files have changed under it: then the request is repeated on what they hold now. */
export function onFreshFiles(call: Call, node: Node | undefined, write: () => unknown): unknown {
  try {
    if (!node || !hasChangedOnDisk(call.scope.engine, node)) return write();
  } catch (thrown) {
    if (!(thrown instanceof CorbelError && thrown.code === 'file-changed')) throw thrown;
  }
  const body = {
    code: 409,
    reason: 'file-changed',
    message: 'its file was changed on disk and the site could not read it again, so nothing was saved',
    hint: 'Ask a developer to run "corbel check".',
  };
  return reloadAndRepeat(call) ?? Response.json(body, { status: 409 });
}
