import { demand } from '../../../access/guards.ts';
import { CorbelError } from '../../../problems/error.ts';
import { requireType } from '../../../schema/lookup.ts';
import type { Scope } from '../../../script/scope.ts';
import { inTransaction } from '../../../script/transaction.ts';
import { readForm } from '../../body.ts';
import type { Exchange } from '../../exchange.ts';
import { localPath } from '../../redirect.ts';
import { apiScope, notFound } from '../call.ts';
import { scriptedResponse } from '../envelope.ts';
import { checkIfMatch } from '../etag.ts';
import { closed } from '../gate.ts';
import { entryTarget } from '../save.ts';
import { answerByVerb } from '../verbs.ts';
import { type Part, readParts } from './part.ts';
import { createFile, fillFile } from './save.ts';

const TEXT = 'text/plain;charset=UTF-8';

/** Answers `POST /structr/upload` and `PUT /structr/upload/<id>`. */
export async function answerUpload(exchange: Exchange, [id, ...rest]: string[]): Promise<Response> {
  if (rest.length > 0) throw notFound('an upload goes to /structr/upload or /structr/upload/<id>');
  return answerByVerb(exchange, [id === undefined ? 'POST' : 'PUT'], async () => {
    const { parts, fields } = await readUpload(exchange);
    const scope = apiScope(exchange);
    const ids = inTransaction(scope, () =>
      id === undefined
        ? parts.map((part) => createFile(scope, part, fields).id)
        : [replace(exchange, scope, id, parts)],
    );
    return success(exchange, scope, ids.at(-1) ?? '', fields);
  });
}

/** The files and other fields of a posted form, within the site's limits. */
export async function readUpload(
  exchange: Exchange,
): Promise<{ parts: Part[]; fields: Map<string, string> }> {
  const { request, site } = exchange;
  const { anonymous, maxFileSize, maxRequestSize } = site.engine.settings.upload;
  const { data } = exchange.scope('api');
  if (!data.user && !anonymous) throw closed(data, 'upload files');
  if (!/^multipart\/form-data/i.test(request.headers.get('Content-Type') ?? ''))
    throw badUpload('an upload must be multipart/form-data');
  const form = await readForm(request, maxRequestSize);
  const parts = await readParts(form, maxFileSize);
  if (parts.length === 0) throw badUpload('the form holds no file');
  const fields = [...form].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  return { parts, fields: new Map(fields) };
}

function replace({ request }: Exchange, scope: Scope, id: string, [part, other]: Part[]): string {
  const file = entryTarget(scope, requireType(scope.data.schema, 'File'), id);
  demand(scope.data, file, 'write');
  checkIfMatch(request, scope, file);
  if (!part || other) throw badUpload('a file is replaced by exactly one file');
  // The text of a dynamic file is run as a script, which an upload must never be.
  if (file.stored('isTemplate') === true)
    throw new CorbelError('dynamic-file', 'an upload cannot replace a dynamic file', { status: 403 });
  fillFile(scope, file, part);
  return file.id;
}

function success(exchange: Exchange, scope: Scope, id: string, fields: Map<string, string>): Response {
  const target = fields.get('redirectOnSuccess');
  if (!target) return scriptedResponse(scope, id, TEXT);
  const local = localPath(exchange, target, '/');
  const withId = local.replace(/\/?(?=[?#]|$)/, `/${id}`);
  const Location = fields.get('appendUuidOnRedirect') === 'true' ? withId : local;
  return scriptedResponse(scope, id, TEXT, { status: 302, headers: { Location } });
}

function badUpload(message: string): CorbelError {
  return new CorbelError('bad-upload', message, { status: 400 });
}
