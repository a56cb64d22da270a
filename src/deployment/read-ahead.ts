import { readFileSync } from 'node:fs';
import { Problems } from '../problems/problems.ts';
import { Lookahead } from '../threads/lookahead.ts';
import { programBeside } from '../threads/second-thread.ts';
import { decodeText, digestOf } from './decode.ts';

/** A file that was read and decoded without any problem. */
export type SoundFile = [text: string, digest: string];

/** Undefined for each file that has a problem, which is left to whoever can report it. */
export function readSoundFiles(paths: string[]): (SoundFile | undefined)[] {
  return paths.map((path) => {
    try {
      const [bytes, problems] = [readFileSync(path), new Problems()];
      const text = decodeText(bytes, path, problems);
      return problems.list().length === 0 ? [text, digestOf(bytes)] : undefined;
    } catch {
      return undefined;
    }
  });
}

/** Reads files in a second thread, while the first one parses those that have arrived. Paths are absolute. */
export function readAhead(paths: string[]): Lookahead<SoundFile> {
  return new Lookahead(programBeside(import.meta.url, 'read-ahead-thread'), readSoundFiles, paths);
}
