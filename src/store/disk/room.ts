import { accessSync, constants, statfsSync } from 'node:fs';
import type { CorbelError } from '../../problems/error.ts';
import { unavailable } from '../errors.ts';

/** With fewer free bytes than this, a disk counts as full. */
const LEAST_ROOM = 64 * 1024;

/** Why a folder would not take a write, as far as can be told without one. */
export function lackOfRoom(dir: string): CorbelError | undefined {
  try {
    accessSync(dir, constants.W_OK);
  } catch (error) {
    return unavailable('read-only', `${dir} may not be written`, 'Check its permissions.', error);
  }
  const { blocks, bavail, bfree, bsize } = statfsSync(dir);
  // Root may use the reserved blocks, and some file systems report no size at all.
  const free = (process.getuid?.() === 0 ? bfree : bavail) * bsize;
  if (blocks === 0 || free >= LEAST_ROOM) return undefined;
  return unavailable('disk-full', `the disk of ${dir} is full`, 'Make room on it.');
}
