import { fileSnippet } from '../../problems/snippet.ts';
import { readFlexive } from './flexive/read.ts';
import type { Incoming, Reading } from './incoming.ts';
import { checkFileSize } from './limits.ts';
import { readScript } from './script/read.ts';
import { readStructrFile } from './structr-file.ts';

/** Reads a file of any of the three formats, which is told by its first character. */
export function readIncoming(text: string, file: string, reading: Omit<Reading, 'source'>): Incoming {
  checkFileSize(text.length, file);
  const source = fileSnippet(file, text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
  const first = /\S/.exec(source.text)?.[0];
  if (first === '<') return readFlexive({ ...reading, source });
  return (first === '{' || first === '[' ? readStructrFile : readScript)({ ...reading, source });
}
