import type { Printed, PrintedMap } from '../../../deployment/schema/print.ts';
import { CorbelError } from '../../../problems/error.ts';
import type { Location } from '../../../problems/problem.ts';
import { chooseFrom } from '../../../problems/suggest.ts';
import { type Declarations, ensureMap, FUNCTIONS, mapAt, SHARED } from '../declarations.ts';
import type { Incoming } from '../incoming.ts';
import { reorder, setFrom } from '../origins.ts';

/** One call of the builder, made by a running script or found in its text. The first is `schemaScript`. */
export interface Call {
  method: string;
  values: Printed[];
  location?: Location | undefined;
}

/** The parameters of each call. Those with `?` may be left out. */
const SIGNATURES = new Map(
  Object.entries({
    schemaScript: ['options?'],
    deleteType: ['name'],
    property: ['name', 'definition'],
    group: ['name', 'settings'],
    type: ['name', 'settings?'],
    assign: ['type', 'alias', 'definition', 'options?'],
    script: ['type', 'name', 'definition'],
    function: ['name', 'definition'],
  }),
);

/** What the calls of a script ask for. */
export function incomingOf(calls: Call[]): Incoming {
  const declarations: Declarations = new Map();
  const deletes = new Map<string, Location | undefined>();
  let overwritesScripts = true;
  for (const call of calls) {
    checkValues(call);
    const { method, values, location } = call;
    const [name, second] = [String(values[0]), values[1] ?? new Map()];
    if (method === 'schemaScript')
      overwritesScripts = optionOf(call, 0, 'overwriteScripts', 'boolean') !== false;
    else if (method === 'deleteType') deletes.set(name, location);
    else if (method === 'type') declare(declarations, checkedTypeName(name, call), second, call);
    else if (method === 'function') declare(ensureMap(declarations, FUNCTIONS), name, second, call);
    else if (method === 'assign' || method === 'script') addToType(declarations, call);
    else
      declare(
        ensureMap(ensureMap(declarations, SHARED), method === 'group' ? 'groups' : 'properties'),
        name,
        second,
        call,
      );
  }
  return { declarations, keeps: ['workflow'], deletes, overwritesScripts };
}

function refusal({ location }: Call, message: string, hint?: string): CorbelError {
  return new CorbelError('bad-import', message, { location, hint });
}

function checkValues(call: Call): void {
  const { method, values } = call;
  const parameters = SIGNATURES.get(method);
  if (!parameters)
    throw refusal(
      call,
      `the builder has no method "${method}"`,
      chooseFrom(method, [...SIGNATURES.keys()].slice(1)),
    );
  const fits = (parameter: string, index: number): boolean => {
    const value = values[index];
    if (value === undefined) return parameter.endsWith('?');
    if (parameter === 'definition') return typeof value === 'string' || value instanceof Map;
    return /^(options|settings)/.test(parameter) ? value instanceof Map : typeof value === 'string';
  };
  if (values.length > parameters.length || !parameters.every(fits))
    throw refusal(
      call,
      `these are not the arguments of ${method}`,
      `Write ${method}(${parameters.join(', ')}).`,
    );
}

function optionOf(call: Call, index: number, name: string, kind: string): Printed | undefined {
  const options = mapAt(call.values[index]);
  for (const [key, value] of options) {
    if (key !== name) throw refusal(call, `${call.method} has no option "${key}"`, chooseFrom(key, [name]));
    if (typeof value !== kind) throw refusal(call, `the option "${key}" must be a ${kind}`);
  }
  return options.get(name);
}

function checkedTypeName(name: string, call: Call): string {
  if (!name.startsWith('_')) return name;
  throw refusal(call, `"${name}" cannot be the name of a type`, 'Start with a capital letter.');
}

function declare(holder: PrintedMap, name: string, value: Printed, call: Call): void {
  if (holder.has(name))
    throw refusal(call, `"${name}" is declared twice`, 'Remove or rename one of the two.');
  setFrom(holder, name, value, call.location);
}

function addToType(declarations: Declarations, call: Call): void {
  const [type, name] = [checkedTypeName(String(call.values[0]), call), String(call.values[1])];
  if (!declarations.has(type))
    throw refusal(call, `the script has not declared the type "${type}"`, `Call type('${type}', …) first.`);
  const listing = ensureMap(mapAt(declarations, type), call.method === 'assign' ? 'properties' : 'methods');
  const order = [...listing.keys()];
  const position = Number(optionOf(call, 3, 'position', 'number') ?? order.length);
  declare(listing, name, call.values[2] ?? null, call);
  if (position < order.length) reorder(listing, order.toSpliced(Math.max(position, 0), 0, name));
}
