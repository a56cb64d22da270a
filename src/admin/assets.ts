import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { listsTag } from '../http/api/etag.ts';
import type { Exchange } from '../http/exchange.ts';
import { CorbelError } from '../problems/error.ts';
import type { Engine } from '../script/engine.ts';

/** The files with which the app starts. */
export interface Manifest {
  script: string;
  style: string;
  preloads: string[];
}

interface Asset {
  plain: Buffer;
  zipped: Buffer;
  tag: string;
}

const TYPES = new Map([
  ['.js', 'text/javascript;charset=UTF-8'],
  ['.css', 'text/css;charset=UTF-8'],
  ['.txt', 'text/plain;charset=UTF-8'],
]);
const HASHED = /^[\w-]+-[A-Z\d]{8}\.(js|css)$/;
/** By path. Only hashed files are kept, since they never change. */
const KEPT = new Map<string, Asset>();

/** What the bundler wrote of the app's first files. */
export async function readManifest(engine: Engine): Promise<Manifest> {
  try {
    return JSON.parse(await readFile(join(bundleDir(engine), 'manifest.json'), 'utf8'));
  } catch (cause) {
    const details = { status: 500, hint: 'Run "npm run admin" in the folder of astro-corbel.', cause };
    throw new CorbelError('no-admin', `the admin is not built in ${bundleDir(engine)}`, details);
  }
}

/** A file of the app's bundle. These hold nothing of the site, so anybody may have them. */
export async function answerAsset({ site, request }: Exchange, name: string): Promise<Response | undefined> {
  const isHashed = HASHED.test(name);
  if (!['GET', 'HEAD'].includes(request.method) || (!isHashed && name !== 'licenses.txt')) return undefined;
  const path = join(bundleDir(site.engine), name);
  const asset = KEPT.get(path) ?? (await readAsset(path));
  if (!asset) return undefined;
  if (isHashed) KEPT.set(path, asset);
  const headers = new Headers({
    'Content-Type': TYPES.get(extname(name)) ?? '',
    'Cache-Control': isHashed ? 'public, max-age=31536000, immutable' : 'no-cache',
    ETag: `W/${asset.tag}`,
    Vary: 'Accept-Encoding',
  });
  if (listsTag(request.headers.get('If-None-Match'), asset.tag))
    return new Response(null, { status: 304, headers });
  const takesZip = /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/.test(request.headers.get('Accept-Encoding') ?? '');
  if (takesZip) headers.set('Content-Encoding', 'gzip');
  return new Response(takesZip ? asset.zipped : asset.plain, { headers });
}

async function readAsset(path: string): Promise<Asset | undefined> {
  const plain = await readFile(path).catch(() => undefined);
  if (!plain) return undefined;
  const tag = `"${createHash('sha256').update(plain).digest('base64url').slice(0, 22)}"`;
  return { plain, tag, zipped: await promisify(gzip)(plain) };
}

function bundleDir({ env }: Engine): string {
  const manifest = createRequire(import.meta.url).resolve('astro-corbel/package.json');
  return env.CORBEL_ADMIN_DIR || join(dirname(manifest), 'lib', 'admin');
}
