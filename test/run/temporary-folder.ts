import { accessSync, chmodSync, constants, mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY_DISK = '/dev/shm';
const ROOM = 6 * 1024 ** 3;

/** Gives the run a temporary folder of its own, and removes it with whatever tests and their programs left there. */
export default function useOwnTemporaryFolder() {
  const parent = !process.env.TMPDIR && hasMemoryDisk() ? MEMORY_DISK : tmpdir();
  const dir = mkdtempSync(join(parent, 'corbel-run-'));
  // PostgreSQL runs as another user when the tests run as root.
  chmodSync(dir, 0o711);
  process.env.TMPDIR = dir;
  const remove = () => rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  // Vitest skips the teardown when it is interrupted.
  process.once('exit', remove);
  return remove;
}

/** In memory, the tests do not wait for thousands of `fsync`s. A container's is often tiny, or runs no programs. */
function hasMemoryDisk() {
  const probe = join(MEMORY_DISK, `corbel-probe-${process.pid}`);
  try {
    const { bavail, bsize } = statfsSync(MEMORY_DISK);
    writeFileSync(probe, '', { mode: 0o700 });
    accessSync(probe, constants.X_OK);
    return Math.min(bavail * bsize, process.availableMemory()) > ROOM;
  } catch {
    return false;
  } finally {
    rmSync(probe, { force: true });
  }
}
