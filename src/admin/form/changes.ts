import type { Node } from '../../graph/entity.ts';
import { checkJsonSize, readBody } from '../../http/body.ts';
import { CorbelError, invalidData } from '../../problems/error.ts';
import type { Scope } from '../../script/scope.ts';
import type { Changes, Clash, FormValues, SaveRequest } from '../wire/form.ts';
import { formProperties, isBacklink } from './fields.ts';
import { FormInput } from './input.ts';
import { isRecord, merge } from './merge.ts';
import { FormReader } from './read.ts';

const DEEPEST = 64;

/** A form's changes, joined with what others have changed meanwhile. */
export interface Merged {
  input: FormInput;
  values: FormValues;
  clashes: Clash[];
}

/** Reads the body of a save or a preview. */
export async function readSaveRequest(request: Request): Promise<SaveRequest> {
  const body = parse((await readBody(request)).toString());
  const { changes = {}, version = 'draft', step } = isRecord(body) ? body : { changes: null };
  const isChange = (change: unknown): boolean => isRecord(change) && 'from' in change && 'to' in change;
  const hasChanges = isRecord(changes) && Object.values(changes).every(isChange) && isFormValue(changes, 0);
  if (
    hasChanges &&
    (version === 'live' || version === 'draft') &&
    (step === undefined || typeof step === 'string')
  )
    return { changes: changes as Changes, version, step };
  const hint = 'Send { "changes": { "title": { "from": "Old", "to": "New" } } }, with numbers as text.';
  throw new CorbelError('bad-body', 'the body is not the changes of a form', { status: 400, hint });
}

/** Merges changes with a node's present values. It writes nothing. */
export function mergeChanges(scope: Scope, node: Node, changes: Changes): Merged {
  const { type } = node;
  const properties = new Map(formProperties(scope.data, node).map((each) => [each.name, each]));
  const [reader, input] = [new FormReader(scope), new FormInput(scope, type)];
  const clashes: Clash[] = [];
  const entries = Object.entries(changes).map(([key, { from, to }]) => {
    const property = properties.get(key);
    if (!property || isBacklink(property)) {
      const message = `the form of this ${type.name} has no field "${key}" to write to`;
      throw invalidData([{ type: type.name, property: key, token: 'unknown_property', message }]);
    }
    const theirs = reader.value(node, property);
    const value = merge(property, { base: from, mine: to, theirs }, clashes);
    input.add(property, value, theirs);
    return [key, value];
  });
  return { input, values: Object.fromEntries(entries), clashes };
}

function parse(text: string): unknown {
  checkJsonSize(text);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A number may have lost digits on its way, so it is none. */
function isFormValue(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'number';
  return depth < DEEPEST && Object.values(value).every((part) => isFormValue(part, depth + 1));
}
