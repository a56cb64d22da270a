import mime from 'mime';
import { UNTRUSTED } from '../access/handle.ts';
import type { Entity } from '../graph/entity.ts';
import { CONTENT, contentOf } from '../graph/files.ts';

/** The types that no browser runs. Any other, also an unknown one, may be a document with scripts. */
const PASSIVE = [
  /^(image|audio|video|font)\/(?!.*xml)/,
  /^text\/(plain|csv|css|markdown|calendar|vtt|tab-separated-values)$/,
  /^application\/(pdf|json|zip|gzip|rtf|msword|epub\+zip|vnd\.(ms-(excel|powerpoint)|openxmlformats-|oasis\.).*)$/,
];

/** Whether a file's bytes came at run time, and so are not the work of the site's author. */
export function isUploaded(file: Entity): boolean {
  const isFromFolder = file.home?.kind === 'site' || file.home?.kind === 'export';
  const isRewritten = file.values.has(CONTENT) && typeof contentOf(file).source !== 'string';
  return !isFromFolder || isRewritten || file.values.has(UNTRUSTED);
}

/** Whether a browser shows or saves a media type without running anything in it. */
export function isPassive(mediaType: string): boolean {
  return PASSIVE.some((types) => types.test(mediaType));
}

/** Whether a static host can serve a file. It goes by the name's ending, and sends no header that could contain one. */
export function isSafeToPublish(file: Entity): boolean {
  return !isUploaded(file) || isPassive(mime.getType(String(file.stored('name'))) ?? '');
}
