import { FileContent } from '../../graph/files.ts';
import type { Backend } from '../backend.ts';
import { unavailable } from '../errors.ts';

type Blobs = Pick<Backend, 'blob' | 'blobSize'>;

/** The bytes of a blob that are fetched when they are first needed, so that opening a site does not copy them all. */
class RemoteContent extends FileContent {
  readonly #name: string;
  readonly #size: number;

  constructor(backend: Blobs, digest: string, size: number) {
    super('');
    this.#name = digest;
    this.#size = size;
    Object.defineProperty(this, 'source', {
      enumerable: false,
      get: () => backend.blob(digest) ?? refuseGone(),
    });
  }

  override get size(): number {
    return this.#size;
  }

  /** Values are compared by their text, which must not need the bytes. */
  override toText(): string {
    return this.#name;
  }
}

function refuseGone(): never {
  throw unavailable('file-gone', 'the file has just been replaced or deleted', 'Try again.');
}

/** A blob as the content of a file. Undefined if it is missing. */
export function contentIn(backend: Blobs, digest: string): FileContent | undefined {
  const size = backend.blobSize?.(digest);
  if (size !== undefined) return new RemoteContent(backend, digest, size);
  const source = backend.blob(digest);
  return source === undefined ? undefined : new FileContent(source);
}
