import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { SiteOptions } from '../core.ts';
import { conflictIn } from '../formats/conflict-markers.ts';
import { encodingOf } from '../formats/decode.ts';
import { CorbelError, messageOf } from '../problems/error.ts';
import { startOf } from '../problems/problem.ts';
import { chooseFrom } from '../problems/suggest.ts';

const CONFIG_FILES = ['mjs', 'js', 'mts', 'ts'].map((ending) => `corbel.config.${ending}`);

const OPTION_KINDS = new Map<string, string>([
  ['content', 'string'],
  ['schema', 'string'],
  ['state', 'string'],
  ['functions', 'object'],
  ['rehypePlugins', 'object'],
  ['staticApi', 'boolean'],
  ['cache', 'boolean'],
  ['url', 'string'],
  ['base', 'string'],
  ['trailingSlash', 'string'],
  ['timeLimit', 'number'],
  ['requestLog', 'string'],
  ['health', 'string'],
  ['stopTimeout', 'number'],
  ['env', 'object'],
  ['log', 'function'],
]);

/** The flags that every command takes. */
export interface GlobalFlags {
  state?: string;
}

/** The options for the site in `dir`: those of its config file, under the flags. */
export async function readOptions(dir: string, flags: GlobalFlags): Promise<SiteOptions> {
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CorbelError('no-folder', `"${dir}" is not a folder`, {
      hint: 'Name a project that holds content/, or start one with "corbel init".',
    });
  }
  const config = await readConfig(dir);
  const flagged = flags.state ?? process.env.CORBEL_STATE;
  const state = flagged ? resolve(flagged) : config.state;
  return { log: (line) => console.error(line), ...config, state };
}

/** The options in a folder's `corbel.config.mjs`; none if there is no such file. */
export async function readConfig(dir: string): Promise<SiteOptions> {
  const file = CONFIG_FILES.find((name) => existsSync(join(dir, name)));
  if (!file) return {};
  const module = await import(pathToFileURL(resolve(dir, file)).href).catch((error) => {
    if (error instanceof SyntaxError) checkText(readFileSync(join(dir, file)), file);
    throw new CorbelError('bad-config', `the file cannot be loaded: ${messageOf(error)}`, {
      location: startOf(file),
      hint:
        error?.code === 'ERR_UNKNOWN_FILE_EXTENSION'
          ? 'This version of Node cannot run TypeScript. Use Node 22.18 or later, or corbel.config.mjs.'
          : undefined,
    });
  });
  return checkOptions(module.default, file);
}

/** Names the causes that Node reports only as an unexpected token. */
function checkText(bytes: Buffer, file: string): void {
  if (encodingOf(bytes).startsWith('utf-16')) {
    throw new CorbelError('bad-config', 'the file cannot be loaded: Node does not read UTF-16', {
      location: startOf(file),
      hint: 'Save the file as UTF-8.',
    });
  }
  const conflict = conflictIn(bytes.toString(), file);
  if (conflict) throw conflict;
}

/** Refuses what is not a set of options, so that a misspelt one does not go unnoticed. */
export function checkOptions(options: unknown, file?: string): SiteOptions {
  const refuse = (message: string, hint?: string) =>
    new CorbelError('bad-config', message, { hint, location: file ? startOf(file) : undefined });
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw refuse('the options must be an object', "Write export default { content: './content' }.");
  }
  for (const [key, value] of Object.entries(options)) {
    const kind = OPTION_KINDS.get(key);
    if (!kind) throw refuse(`there is no option "${key}"`, chooseFrom(key, [...OPTION_KINDS.keys()]));
    if (value !== undefined && typeof value !== kind) {
      throw refuse(`the option "${key}" must be of type ${kind}, but is of type ${typeof value}`);
    }
  }
  return options;
}
