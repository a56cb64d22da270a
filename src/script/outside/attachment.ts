import { contentOf } from '../../graph/files.ts';
import type { Value } from '../../values/value.ts';
import { toNode } from '../functions/arguments.ts';
import type { Scope } from '../scope.ts';

/** A file as it leaves the site, in a mail or a request. */
export interface Attachment {
  filename: string;
  contentType: string;
  content: Buffer;
}

/** A File node with the bytes that it has now. Its name and type may come from a user, so they are cleaned. */
export function toAttachment(scope: Scope, value: Value, name: Value = null): Attachment {
  const file = toNode(value, 'File');
  const type = /^[\w.+-]+\/[\w.+-]+/.exec(scope.text(scope.data.read(file, 'contentType')))?.[0];
  return {
    filename: scope.text(name ?? scope.data.read(file, 'name')).replace(/\p{Cc}+/gu, ' '),
    contentType: type ?? 'application/octet-stream',
    content: contentOf(file).read(),
  };
}
