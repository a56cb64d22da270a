import { readFileSync, statSync } from 'node:fs';
import { decodeText as decodeAs } from '../../formats/charsets.ts';
import { conflictIn } from '../../formats/conflict-markers.ts';
import { encodingOf, xmlEncodingOf } from '../../formats/decode.ts';
import { startOf } from '../../problems/problem.ts';
import type { Reading } from './reading.ts';

/** What a browser runs or shows as part of a page. */
const CODE = /\.(css|[mc]?js|html?|svg|json|xml|webmanifest)$/i;
/** Downloads, which may show a conflict on purpose. */
const PROSE = /\.(txt|md|markdown|csv|tsv|ya?ml)$/i;
/** Larger files are generated, not merged. */
const LARGEST = 1024 * 1024;

/** Reports what is wrong with a text in `files/`, which is published byte for byte unless it is a template. */
export function checkTextAsset({ folder, problems }: Reading, path: string, isTemplate: boolean): void {
  const isCode = isTemplate || CODE.test(path);
  const bytes = isCode || PROSE.test(path) ? bytesAt(folder.absolute(path)) : undefined;
  if (!bytes) return;
  const [file, encoding] = [folder.shown(path), encodingOf(bytes)];
  const conflict = conflictIn(decodeAs(bytes, encoding), file);
  if (conflict) problems.add(conflict.toProblem(isCode ? 'error' : 'warning'));
  const isDoubtful = isTemplate ? encoding === 'windows-1252' : encoding !== 'utf-8' && !xmlEncodingOf(bytes);
  if (isCode && isDoubtful) {
    const fate = isTemplate ? 'read as Windows-1252' : 'published as it is, so browsers may garble it';
    const message = `the file is not UTF-8, and is ${fate}`;
    problems.warn('legacy-encoding', message, startOf(file), 'Save the file as UTF-8.');
  }
}

/** A file that cannot be read is reported by whatever comes to need it. */
function bytesAt(absolute: string): Buffer | undefined {
  try {
    return statSync(absolute).size <= LARGEST ? readFileSync(absolute) : undefined;
  } catch {
    return undefined;
  }
}
