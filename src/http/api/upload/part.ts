import { posix } from 'node:path';
import mime from 'mime';
import { Node } from '../../../graph/entity.ts';
import { CONTENT, FileContent } from '../../../graph/files.ts';
import { inspect } from '../../../media/inspect.ts';
import { CorbelError } from '../../../problems/error.ts';
import type { EntityType } from '../../../schema/schema.ts';

/** File systems allow 255 bytes, and a clash adds a number. */
const NAME_BYTES = 200;

/** One uploaded file. */
export interface Part {
  name: string;
  bytes: Buffer;
  /** What the client says that it is. */
  claimedType: string;
}

/** Reads the files of a form. Throws 413 for one over the limit. */
export async function readParts(form: FormData, limit: number): Promise<Part[]> {
  // A browser sends a file input with nothing chosen as a part without a name.
  const files = [...form.values()].flatMap((value) => (typeof value !== 'string' && value.name ? value : []));
  const large = files.find(({ size }) => size > limit);
  if (large) {
    const message = `the file "${safeName(large.name)}" is larger than ${limit} bytes`;
    throw new CorbelError('too-large', message, { status: 413 });
  }
  return Promise.all(
    files.map(async (file) => ({
      name: file.name,
      bytes: Buffer.from(await file.arrayBuffer()),
      claimedType: file.type,
    })),
  );
}

/** A client's name for a file, made harmless in any file system, URL and header. */
export function safeName(given: string): string {
  const last = given.normalize().split(/[/\\]/).at(-1) ?? '';
  const name = last
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '')
    .replace(/[<>:"|?*#%]/g, '_')
    .slice(-1000)
    .replace(/^[\s.]+|[\s.]+$/g, '')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i, '_$&');
  const ending = posix.extname(name).length <= 16 ? posix.extname(name) : '';
  const stem = [...name.slice(0, name.length - ending.length)];
  while (Buffer.byteLength(stem.join('') + ending) > NAME_BYTES) stem.pop();
  return (stem.join('') || 'file') + ending;
}

/** The content type that a name's ending stands for, or else the one that the client claims. */
export function contentTypeOf(name: string, { claimedType }: Part): string {
  const claimed = /^[\w.+-]+\/[\w.+-]+/.exec(claimedType)?.[0];
  return (name.includes('.') && mime.getType(name)) || claimed || 'application/octet-stream';
}

/** The content type of the image that some bytes are; undefined if they are none, or a damaged one. */
export function imageTypeOf(imageType: EntityType, part: Part): string | undefined {
  try {
    const info = inspect(new Node('', imageType, new Map([[CONTENT, new FileContent(part.bytes)]])));
    // The signatures of formats that are only copied are short, so the name has to agree.
    const type = info ? mime.getType(info.format) : contentTypeOf(part.name, part);
    return type?.startsWith('image/') ? type : undefined;
  } catch (error) {
    if (error instanceof CorbelError) return undefined;
    throw error;
  }
}
