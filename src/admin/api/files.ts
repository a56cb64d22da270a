import { deleteEntity } from '../../access/delete.ts';
import type { Node } from '../../graph/entity.ts';
import { readUpload } from '../../http/api/upload/answer.ts';
import { CorbelError } from '../../problems/error.ts';
import { requireType } from '../../schema/lookup.ts';
import { inTransaction } from '../../script/transaction.ts';
import { addFile, addFolder, mayAdd } from '../files/add.ts';
import { changeFile } from '../files/change.ts';
import { describeFile } from '../files/entry.ts';
import { folderAt, folderPaths, listFiles } from '../files/listing.ts';
import { usesOf } from '../files/uses.ts';
import { reach } from '../reach.ts';
import type { FileEntry, FileUses, FolderPage } from '../wire/files.ts';
import type { Call, Endpoint } from './endpoint.ts';

const PAGE_SIZE = 60;

export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'files', guard: 'user', answer: list },
  { verb: 'POST', path: 'files', guard: 'user', answer: upload },
  { verb: 'GET', path: 'files/folders', guard: 'user', answer: ({ scope }) => folderPaths(scope.data) },
  { verb: 'POST', path: 'files/folders', guard: 'user', answer: createFolder },
  { verb: 'PATCH', path: 'files/:id', guard: 'user', answer: change },
  { verb: 'DELETE', path: 'files/:id', guard: 'user', answer: remove },
  { verb: 'GET', path: 'files/:id/uses', guard: 'user', answer: uses },
];

function list({ scope, query }: Call): FolderPage {
  const { data } = scope;
  const type = requireType(data.schema, query.get('type') || 'File');
  const all = listFiles(
    data,
    folderAt(data, query.get('folder') ?? '/'),
    query.get('q')?.trim() ?? '',
    type.name,
  );
  const last = Math.ceil(all.length / PAGE_SIZE);
  const page = Math.max(Math.min(Math.floor(Number(query.get('page'))) || 1, last), 1);
  return {
    entries: all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((node) => describeFile(scope, node)),
    total: all.length,
    page,
    size: PAGE_SIZE,
    mayUpload: [...type.subtypes].some((each) => mayAdd(data, each)),
    mayAddFolder: mayAdd(data, requireType(data.schema, 'Folder')),
  };
}

async function upload({ exchange, scope }: Call): Promise<FileEntry> {
  const { parts, fields } = await readUpload(exchange);
  const [part, other] = parts;
  if (!part || other) throw new CorbelError('bad-upload', 'send one file at a time', { status: 400 });
  const path = fields.get('folder');
  const folder = path === undefined ? undefined : folderAt(scope.data, path);
  return describeFile(scope, addFile(scope, part, folder, fields.get('type') || 'File'));
}

async function createFolder(call: Call): Promise<FileEntry> {
  const [{ scope }, body] = [call, await call.body()];
  const parent = folderAt(scope.data, String(body.get('folder') ?? '/'));
  return describeFile(scope, addFolder(scope, parent, String(body.get('name') ?? '').normalize()));
}

async function change(call: Call): Promise<FileEntry> {
  const changes = await call.body();
  return call.exclusively(() => {
    const node = fileOf(call, 'PUT');
    changeFile(call.scope, node, changes);
    return describeFile(call.scope, node);
  });
}

function remove(call: Call): void {
  const { scope, query } = call;
  const node = fileOf(call, 'DELETE');
  if (!query.has('force') && uses(call).total > 0) {
    const details = { status: 422, hint: 'Look at where it is used, and confirm that it may go.' };
    throw new CorbelError('in-use', `"${node.stored('name')}" is in use`, details);
  }
  inTransaction(scope, () => deleteEntity(scope.data, node));
}

function uses(call: Call): FileUses {
  return usesOf(call.exchange.site, call.scope, fileOf(call, 'GET'));
}

function fileOf(call: Call, verb: string): Node {
  return reach(call.scope.data, call.param('id'), verb, 'AbstractFile');
}
