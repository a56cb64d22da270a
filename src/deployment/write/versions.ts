import { posix } from 'node:path';
import type { Node } from '../../graph/entity.ts';
import type { NodeFile } from '../content/ledger.ts';
import { DRAFT_SUFFIX, stemOf } from '../content/versions.ts';
import type { Draft } from './draft.ts';
import { hasPlainSlug } from './slugs.ts';

/** Gives the draft beside a node of a content file a file of its own, named after that node's. */
export function placeVersion(draft: Draft, version: Node, isNew: boolean): void {
  const { live } = version;
  const place = live && draft.presentPlaceOf(live);
  if (!place) return;
  const stem = stemOf(live, place) + DRAFT_SUFFIX;
  if (isNew) draft.addAt(version, fileFor(stem, place.kind === 'files' ? place.files[0] : undefined));
  if (!draft.placeOf(version)) return;
  draft.moveTo(version, posix.basename(stem));
  if (!hasPlainSlug(version.type)) return;
  const [{ keys }] = draft.sheetsOf(version).all;
  // A draft without a slug has that of the live node.
  if (version.stored('slug') === null) draft.context.graph.set(version, 'slug', live.stored('slug'));
  if (version.stored('slug') === live.stored('slug')) keys.delete('slug');
  else keys.set('slug', String(version.stored('slug')));
}

function fileFor(stem: string, model: NodeFile | undefined): NodeFile {
  return { path: stem + (model ? posix.extname(model.path) : '.yaml') };
}
