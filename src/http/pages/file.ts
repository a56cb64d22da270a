import { stat } from 'node:fs/promises';
import { sep } from 'node:path';
import { ANONYMOUS } from '../../access/viewer.ts';
import type { Node } from '../../graph/entity.ts';
import { contentOf } from '../../graph/files.ts';
import { type ImageVariant, imagesOf } from '../../media/images.ts';
import { isPassive, isUploaded } from '../../media/uploads.ts';
import { CorbelError } from '../../problems/error.ts';
import { mediaTypeOfFile, renderFile } from '../../render/file.ts';
import { isWithheld } from '../../render/urls/withheld.ts';
import { isFresh, type Keeping, lifetimeOf, setCaching } from './caching.ts';
import { renderedResponse } from './page.ts';
import { bytesResponse } from './ranges.ts';
import type { Visit } from './visit.ts';

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+(\s*;\s*[\w-]+=("[ !#-+\--~]*"|[\w.+-]+))*$/;
const SANDBOX =
  "sandbox; default-src 'none'; img-src 'self' data:; media-src 'self'; style-src 'unsafe-inline'";

/** A file: streamed as it is, or rendered if it is dynamic. */
export async function fileResponse(visit: Visit, file: Node): Promise<Response> {
  const { scope } = visit;
  demandInside(visit, file);
  const stored = String(file.stored('contentType')).trim();
  const contentType = MEDIA_TYPE.test(stored) ? stored : 'application/octet-stream';
  const isDynamic = file.stored('isTemplate') === true;
  const text = isDynamic || !isUploaded(file) ? renderFile(scope, file) : undefined;
  if (isDynamic)
    return guarded(visit, file, renderedResponse(visit, text ?? '', contentType, lifetimeOf(file)));
  if (text !== undefined) {
    const type = `${mediaTypeOfFile(file)};charset=UTF-8`;
    return send(visit, file, Buffer.from(text), type, lifetimeOf(file));
  }
  const { source } = await imagesOf(scope.engine).publishable(file);
  return send(visit, file, source, contentType, lifetimeOf(file));
}

/** A size of an image. Its own URL changes with the content, while a thumbnail's id and name do not. */
export async function imageResponse(visit: Visit, variant: ImageVariant): Promise<Response> {
  const { original, recipe, path, contentType } = variant;
  if (!recipe) return fileResponse(visit, original);
  demandInside(visit, original);
  const lifetime = lifetimeOf(original);
  const isLasting = visit.fullPath === path && lifetime !== 'never' && isPublic(visit, original);
  const source = await imagesOf(visit.scope.engine).encode(variant);
  return send(visit, original, source, contentType, isLasting ? 'forever' : lifetime);
}

/** Since the site was read, a pull may have removed the file, or put a link to anywhere in its place. */
function demandInside({ exchange }: Visit, file: Node): void {
  const [folder] = exchange.site.folders;
  const { source } = contentOf(file);
  if (!folder || typeof source !== 'string' || !source.startsWith(folder.root + sep)) return;
  if (!folder.has(source.slice(folder.root.length + 1)))
    throw new CorbelError('not-found', 'the file is no longer in the content folder', { status: 404 });
}

async function send(
  visit: Visit,
  file: Node,
  source: string | Buffer,
  contentType: string,
  lifetime: Keeping['lifetime'],
): Promise<Response> {
  const { exchange } = visit;
  const headers = new Headers({ 'Content-Type': contentType, 'Accept-Ranges': 'bytes' });
  const size = await describeBytes(headers, file, source);
  setCaching(exchange, headers, { lifetime, isPublic: isPublic(visit, file), isRendered: false });
  const response = isFresh(exchange, headers)
    ? new Response(null, { status: 304, headers })
    : bytesResponse(exchange.request, source, size, headers);
  return guarded(visit, file, response);
}

/** Sets the validators, without reading a file on disk, and gives the size. */
async function describeBytes(headers: Headers, file: Node, source: string | Buffer): Promise<number> {
  if (typeof source !== 'string') {
    headers.set('ETag', `"${contentOf(file).digest}-${source.length}"`);
    return source.length;
  }
  const { size, mtime, mtimeMs } = await stat(source);
  headers.set(
    'ETag',
    `"${size.toString(36)}-${Math.round(mtimeMs * 1000).toString(36)}-${file.stored('version') ?? 0}"`,
  );
  headers.set('Last-Modified', mtime.toUTCString());
  return size;
}

function isPublic({ scope }: Visit, file: Node): boolean {
  const data = scope.data.as(ANONYMOUS);
  return data.rights.sees(file) && !isWithheld(scope.engine, data, file);
}

/** Makes a download of what was asked for as one, and keeps an upload from running on the site's origin. */
function guarded({ exchange }: Visit, file: Node, response: Response): Response {
  const { headers } = response;
  const query = exchange.url.searchParams;
  let name = query.get('_filename') ?? query.get('filename');
  if (isUploaded(file)) {
    const mediaType = (headers.get('Content-Type') ?? '').replace(/\s*;.*/, '').toLowerCase();
    headers.set('Content-Security-Policy', SANDBOX);
    if (!isPassive(mediaType)) name ||= String(file.stored('name'));
    // An SVG keeps its type, as an `img` needs that and runs none of its scripts.
    if (!isPassive(mediaType) && mediaType !== 'image/svg+xml')
      headers.set('Content-Type', 'application/octet-stream');
  }
  if (name) headers.set('Content-Disposition', attachment(name));
  return response;
}

function attachment(asked: string): string {
  const name = asked.replace(/[\p{Cc}\p{Cf}\p{Cs}/\\]/gu, '_');
  const plain = name.replace(/[^ -~]|["%;]/g, '_');
  if (plain === name) return `attachment; filename="${name}"`;
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
}
