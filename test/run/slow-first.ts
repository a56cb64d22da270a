import { readFileSync } from 'node:fs';
import { BaseSequencer } from 'vitest/node';

const STARTS_PROGRAMS = /openAdmin|launchBrowser|commands\.ts|child_process|postgres/i;

/** Starts the slow files first, so that no core idles at the end. On a fresh checkout Vitest knows only sizes. */
export class SlowFirst extends BaseSequencer {
  async sort(files) {
    const ranked = (await super.sort(files)).map((file) => ({ file, rank: rankOf(file.moduleId) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ file }) => file);
  }
}

function rankOf(path) {
  if (path.includes('/test/install/')) return 0;
  return STARTS_PROGRAMS.test(readFileSync(path, 'utf8')) ? 1 : 2;
}
