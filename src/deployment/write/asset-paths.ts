import { posix } from 'node:path';
import { DEVICE, fold, STRAY } from '../../formats/file-names.ts';
import type { Node } from '../../graph/entity.ts';
import { pathOf } from '../../graph/files.ts';
import { derivedId } from '../../graph/ids.ts';
import { CorbelError } from '../../problems/error.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import { isHidden } from '../content/files.ts';
import type { Asset, Ledger } from '../content/ledger.ts';

/** Where a hand-written file or folder lies now, if it is one. */
export function assetOf({ places }: Ledger, node: Node | undefined): Asset | undefined {
  const place = node && places.get(node);
  return place?.kind === 'asset' ? place : undefined;
}

/** The id that a file or folder at a path from `/` gets, unless `files.yaml` gives it one. */
export function assetIdOf(type: EntityType, path: string): string {
  return derivedId(isA(type, 'Folder') ? 'Folder' : 'File', path);
}

/** The path on disk that goes with the present name and parent of a hand-written file or folder. */
export function diskPathOf(ledger: Ledger, node: Node): string {
  const old = assetOf(ledger, node)?.path ?? '';
  const [parent] = node.related('parent');
  const name = String(node.stored('name'));
  const spelling = posix.basename(old).normalize() === name ? posix.basename(old) : checked(name);
  if (!parent) return `files/${spelling}`;
  if (assetOf(ledger, parent)) return `${diskPathOf(ledger, parent)}/${spelling}`;
  if (parent.home?.kind === 'export') return `files${pathOf(parent)}/${spelling}`;
  throw new CorbelError(
    'unwritable',
    `"${name}" lies in files/, but the folder "${pathOf(parent)}" does not`,
    {
      hint: 'Move it into a folder of files/, or upload a copy.',
    },
  );
}

/** Throws if one of some new paths is the same as another path on macOS or Windows. */
export function checkClashes(ledger: Ledger, moves: Map<Node, string>): void {
  const taken = new Map<string, string>();
  for (const node of moves.size > 0 ? new Set([...ledger.places.keys(), ...moves.keys()]) : []) {
    const path = moves.get(node) ?? assetOf(ledger, node)?.path;
    if (path === undefined || !node.exists) continue;
    const twin = taken.get(fold(path));
    if (twin) {
      const message = `${path} and ${twin} would be the same on macOS or Windows`;
      throw new CorbelError('name-collision', message, { hint: 'Choose another name.' });
    }
    taken.set(fold(path), path);
  }
}

function checked(name: string): string {
  const isBad =
    /[/\\<>:"|?*\p{Cc}\p{Cs}]|[. ]$/u.test(name) || DEVICE.test(name) || Buffer.byteLength(name) > 200;
  if (!isBad && !isHidden(name) && !STRAY.test(name)) return name;
  throw new CorbelError('bad-name', `${JSON.stringify(name)} cannot be a name in files/`, {
    hint: 'Choose a name that every system allows, and that is not that of a hidden or temporary file.',
  });
}
