import { readFileSync } from 'node:fs';
import { decodeText } from '../formats/decode.ts';
import { CorbelError, messageOf } from '../problems/error.ts';
import { startOf } from '../problems/problem.ts';
import { Problems } from '../problems/problems.ts';
import { LoadedSite } from '../site/loaded-site.ts';
import type { Operation } from '../structure/operation.ts';
import { applyOperations, previewOperations } from '../structure/operations.ts';
import type { Preview } from '../structure/preview.ts';
import { Unconfirmed } from '../structure/unconfirmed.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { type OperationFlags, operationOf } from './schema-arguments.ts';
import { formatPreview } from './schema-preview.ts';

/** The flags of every command that changes the schema. */
export interface ChangeFlags {
  dryRun?: boolean;
  yes?: boolean;
  confirm?: string;
  json?: boolean;
}

/** `corbel schema add`, `set`, `rename`, `remove`, `move`, `copy` and `apply`. */
export async function changeSchema(
  command: string,
  args: string[],
  flags: GlobalFlags & ChangeFlags & OperationFlags & { dir: string },
): Promise<void> {
  const operations =
    command === 'apply' ? readOperations(args[0] ?? '') : [operationOf(command, args, flags)];
  const options = await readOptions(flags.dir, flags);
  const site = new LoadedSite(flags.dir, { ...options, store: flags.dryRun ? 'read' : 'on-write' });
  try {
    runOperations(site, operations, flags);
  } finally {
    await site.close();
  }
}

/** Previews or applies operations as the flags say, and prints what they do. */
export function runOperations(site: LoadedSite, operations: Operation[], flags: ChangeFlags): Preview {
  const print = (preview: Preview, isDone: boolean): Preview => {
    console.log(flags.json ? JSON.stringify(preview, null, 2) : formatPreview(preview, isDone));
    return preview;
  };
  if (flags.dryRun) return print(previewOperations(site, operations), false);
  try {
    return print(applyOperations(site, operations, { confirm: flags.confirm ?? flags.yes }), true);
  } catch (error) {
    if (!(error instanceof Unconfirmed)) throw error;
    const { token } = print(error.preview, false);
    throw new CorbelError(error.code, error.message, { hint: `To go on, add --confirm ${token} or --yes.` });
  }
}

function readOperations(file: string): Operation[] {
  const text = decodeText(readFileSync(file), file, new Problems());
  try {
    return [JSON.parse(text)].flat();
  } catch (error) {
    throw new CorbelError('bad-operation', `this is not JSON: ${messageOf(error)}`, {
      location: startOf(file),
    });
  }
}
