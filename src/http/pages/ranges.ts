import { createReadStream } from 'node:fs';

/** The first and the last byte. */
type Range = [start: number, end: number];

/** The bytes of a file on disk or in memory, or the one range of them that a request asks for. */
export function bytesResponse(
  request: Request,
  source: string | Buffer,
  size: number,
  headers: Headers,
): Response {
  const range = askedRange(request, size, headers);
  const [start, end] = range ?? [0, size - 1];
  if (range && start >= size) {
    headers.set('Content-Range', `bytes */${size}`);
    headers.set('Cache-Control', 'no-store');
    return new Response(null, { status: 416, headers });
  }
  if (range) headers.set('Content-Range', `bytes ${start}-${end}/${size}`);
  headers.set('Content-Length', String(end - start + 1));
  const body = typeof source === 'string' ? streamOf(source, [start, end]) : source.subarray(start, end + 1);
  return new Response(size === 0 ? null : body, { status: range ? 206 : 200, headers });
}

/** Several ranges, a malformed one, or one of another version of the file get the whole file. */
function askedRange({ method, headers: asked }: Request, size: number, headers: Headers): Range | undefined {
  const [, from = '', to = ''] = /^bytes=(\d*)-(\d*)$/i.exec(asked.get('Range') ?? '') ?? [];
  const version = asked.get('If-Range');
  const isSame = version === null || [headers.get('ETag'), headers.get('Last-Modified')].includes(version);
  if (method !== 'GET' || !isSame || from + to === '') return undefined;
  if (from === '') return [Math.max(0, size - Number(to)), size - 1];
  if (to === '') return [Number(from), size - 1];
  return Number(to) < Number(from) ? undefined : [Number(from), Math.min(Number(to), size - 1)];
}

/** The file is opened at the first read, so that a body that nobody reads holds nothing open. */
function streamOf(path: string, [start, end]: Range): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Buffer> | undefined;
  return new ReadableStream(
    {
      async pull(controller) {
        chunks ??= createReadStream(path, { start, end })[Symbol.asyncIterator]();
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      async cancel() {
        await chunks?.return?.();
      },
    },
    { highWaterMark: 0 },
  );
}
