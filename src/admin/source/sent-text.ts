import { plainLines } from '../../deployment/edit/line-ends.ts';
import { decodeText, xmlEncodingOf } from '../../formats/decode.ts';
import type { Problems } from '../../problems/problems.ts';

/** The text of a file that a browser sent as Base64, read like a file on disk. */
export function sentText(base64: string, file: string, problems: Problems): string {
  const bytes = Buffer.from(base64, 'base64');
  return plainLines(decodeText(bytes, file, problems, xmlEncodingOf(bytes)));
}
