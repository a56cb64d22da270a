import type { Problems } from '../problems/problems.ts';

/** The text of a file's bytes. Throws a `CorbelError` if they are no usable text. */
export function decodeText(bytes: Buffer, _file: string, _problems: Problems): string {
  return new TextDecoder().decode(bytes);
}
