import { CorbelError } from '../problems/error.ts';
import { chooseFrom } from '../problems/suggest.ts';
import { type Operation, PLACES } from './operation.ts';

type Rule = [wanted: string, test: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';
const TEXT: Rule = ['text', isText];
const RULES = new Map<string, Rule>([
  ...['path', 'use', 'to', 'target', 'as'].map((key): [string, Rule] => [key, TEXT]),
  ['value', ['JSON', () => true]],
  ['set', ['an object', isObject]],
  ['position', ['a whole number', Number.isInteger]],
  ['place', ['"into", "above" or "below"', (value) => PLACES.some((place) => place === value)]],
  ['deleteInstancesOf', ['a list of types', (value) => Array.isArray(value) && value.every(isText)]],
  [
    'files',
    [
      'texts by path',
      (value) => isObject(value) && Object.values(value).every((v) => v === null || isText(v)),
    ],
  ],
]);

const PASTE = ['path', 'place', 'target', 'as?'];
/** The keys of each operation. One that ends in `?` may be left out. */
const KEYS = new Map<string, string[]>([
  ['create', ['path', 'value?', 'position?']],
  ['assign', ['path', 'use', 'set?', 'position?']],
  ['edit', ['path', 'set?', 'value?']],
  ['rename', ['path', 'to']],
  ['remove', ['path']],
  ['move', ['path', 'position']],
  ['cut', PASTE],
  ['copy', PASTE],
  ['writeFiles', ['files', 'deleteInstancesOf?']],
]);

/** Refuses input that is not an operation or a list of them, as it may come from a file or a request. */
export function checkOperations(input: unknown): Operation[] {
  return (Array.isArray(input) ? input : [input]).map((operation, index) => {
    const refuse = (message: string, hint?: string): CorbelError =>
      new CorbelError('bad-operation', `operation ${index + 1} ${message}`, { hint });
    if (!isObject(operation))
      throw refuse('must be an object', 'Write { "op": "remove", "path": "Shop.zip" }.');
    const { op = '', ...rest } = operation;
    const keys = KEYS.get(String(op));
    if (!keys) throw refuse(`has the unknown op "${op}"`, chooseFrom(String(op), [...KEYS.keys()]));
    const known = keys.map((key) => key.replace('?', ''));
    for (const [key, value] of Object.entries(rest).filter(([, each]) => each !== undefined)) {
      const rule = known.includes(key) && RULES.get(key);
      if (!rule) throw refuse(`takes no "${key}"`, chooseFrom(key, known));
      if (!rule[1](value)) throw refuse(`needs ${rule[0]} as "${key}", but has ${JSON.stringify(value)}`);
    }
    const missing = keys.find((key) => !key.endsWith('?') && rest[key] === undefined);
    if (missing) throw refuse(`needs "${missing}"`);
    if (op === 'edit' && (rest.set === undefined) === (rest.value === undefined))
      throw refuse('needs either "set" or "value"');
    return operation as unknown as Operation;
  });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
