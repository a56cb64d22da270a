import { YamlDocument } from '../deployment/edit/yaml-document.ts';
import { CorbelError } from '../problems/error.ts';
import { plainOf } from '../structure/edit/data.ts';
import { type Operation, PLACES, type Place, type Plain } from '../structure/operation.ts';

/** The flags that belong to single operations. */
export interface OperationFlags extends Partial<Record<Place, string>> {
  use?: string;
  position?: string;
  value?: string;
  as?: string;
}

/** The operation that a subcommand of `corbel schema` stands for. */
export function operationOf(
  command: string,
  [path = '', ...rest]: string[],
  flags: OperationFlags,
): Operation {
  const [first] = rest;
  const position = flags.position === undefined ? undefined : readPosition(flags.position);
  if (command === 'rename') return { op: 'rename', path, to: first ?? '' };
  if (command === 'remove') return { op: 'remove', path };
  if (command === 'set') return editOf(path, rest, flags.value);
  if (command !== 'add') return pasteOf(command, path, flags, position);
  const value = first === undefined ? undefined : readValue(path, first);
  if (flags.use === undefined) return { op: 'create', path, value, position };
  return { op: 'assign', path, use: flags.use, set: value as Record<string, Plain> | undefined, position };
}

function editOf(path: string, settings: string[], value: string | undefined): Operation {
  if ((value === undefined) === (settings.length === 0))
    throw usage('give either key=value settings or --value');
  if (value !== undefined) return { op: 'edit', path, value: readValue(path, value) };
  const entries = settings.map((setting) => {
    const [, key, text = ''] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (!key) throw usage(`"${setting}" is not key=value`);
    return [
      key,
      /^(label|hint|description|format|source|read|write)$/.test(key) && text ? text : readYaml(text),
    ];
  });
  return { op: 'edit', path, set: Object.fromEntries(entries) };
}

function pasteOf(
  command: string,
  path: string,
  flags: OperationFlags,
  position: number | undefined,
): Operation {
  const [place, second] = PLACES.filter((each) => flags[each] !== undefined);
  if (position !== undefined && !place && flags.as === undefined) return { op: 'move', path, position };
  if (!place || second || position !== undefined) throw usage('give one of --into, --above and --below');
  return { op: command === 'move' ? 'cut' : 'copy', path, place, target: flags[place] ?? '', as: flags.as };
}

/** A script is taken as it is typed, since YAML would read JavaScript's braces as a map. */
function readValue(path: string, text: string): Plain {
  return /^_functions\.|:methods\./.test(path) ? text : readYaml(text);
}

function readYaml(text: string): Plain {
  return plainOf(new YamlDocument(text, '<argument>').data);
}

function readPosition(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(text);
  throw usage(`--position must be a whole number, but is "${text}"`);
}

function usage(message: string): CorbelError {
  return new CorbelError('bad-argument', message, { hint: 'See "corbel schema --help".' });
}
