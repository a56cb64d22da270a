import type { Printed, PrintedMap } from '../../../deployment/schema/print.ts';
import { mapOf } from '../../../deployment/schema/print-values.ts';
import { CORBEL_TYPES } from '../../../deployment/structr/schema/stock.ts';
import type { SchemaDefinition } from '../../../schema/definitions.ts';
import {
  type Declarations,
  declarationsOf,
  definitionOf,
  FUNCTIONS,
  mapAt,
  SHARED,
  typesIn,
} from '../declarations.ts';
import { lossesBetween } from '../differences.ts';
import type { Loss } from '../loss.ts';
import { bareListing, bareType } from './bare.ts';
import { inAscii, literal } from './literal.ts';
import type { ScriptOptions } from './options.ts';

/** A script that rebuilds a schema whose bases come first, with what the options leave out of it. */
export function writeScript(
  schema: SchemaDefinition,
  options: ScriptOptions,
): { text: string; losses: Loss[] } {
  const declarations = declarationsOf(schema);
  narrow(declarations, options);
  const types = typesIn(declarations);
  const overwrite = options.overwriteScripts ? '' : '{ overwriteScripts: false }';
  const deleted = options.deleteExisting
    ? types.filter(([name]) => !CORBEL_TYPES.has(name)).toReversed()
    : [];
  const sections = [
    options.imports ? "import { schemaScript } from 'astro-corbel/core';" : '',
    `const schema = schemaScript(${overwrite});`,
    section(
      'Deletion of existing types, with all their instances',
      deleted.map(([name]) => call('deleteType', name)),
    ),
    section('Shared properties and groups', sharedCalls(declarations)),
    section('Types with their assignments', types.map(typeCall), '\n\n'),
    section('Assignments that depend on other types', types.flatMap(linkCalls)),
    section('Scripts', scriptCalls(declarations)),
    'await schema.run();',
  ];
  const text = `${sections.filter(Boolean).join('\n\n')}\n`;
  return {
    text: options.unicode ? inAscii(text) : text,
    losses: lossesBetween(schema, definitionOf(declarations)),
  };
}

function narrow(declarations: Declarations, { defaultsOnly, scripts, workflow }: ScriptOptions): void {
  for (const [name, given] of typesIn(declarations)) {
    const type = defaultsOnly ? bareType(given) : given;
    declarations.set(name, type);
    if (!workflow) type.delete('workflow');
    if (!scripts) dropMethods(type);
  }
  const shared = mapAt(declarations, SHARED);
  for (const key of shared.keys()) if (defaultsOnly) shared.set(key, bareListing(mapAt(shared, key)));
  if (scripts) return;
  dropMethods(shared);
  declarations.delete(FUNCTIONS);
}

/** Links have methods too. */
function dropMethods(holder: PrintedMap): void {
  holder.delete('methods');
  for (const member of mapAt(holder, 'properties').values()) mapAt(member).delete('methods');
}

function section(title: string, calls: string[], gap = '\n'): string {
  return calls.length > 0 ? `// ${title}\n${calls.join(gap)}` : '';
}

function call(method: string, ...values: Printed[]): string {
  let text = `schema.${method}(`;
  for (const [index, value] of values.entries())
    text += (index > 0 ? ', ' : '') + literal(value, text.length);
  return `${text});`;
}

/** A property or method that has only a type or a source is written as that. */
function short(data: Printed): Printed {
  if (!(data instanceof Map)) return data;
  if (data.size === 1 && (data.has('type') || data.has('source'))) return [...data.values()][0] ?? data;
  const properties = [...mapAt(data, 'properties')].map(([alias, one]): [string, Printed] => [
    alias,
    short(one),
  ]);
  return data.has('properties') ? new Map(data).set('properties', new Map(properties)) : data;
}

function sharedCalls(declarations: Declarations): string[] {
  return Object.entries({ properties: 'property', groups: 'group' }).flatMap(([listing, method]) =>
    [...mapAt(declarations, SHARED, listing)].map(([name, data]) => call(method, name, short(data))),
  );
}

function isLink(member: Printed): boolean {
  return mapAt(member).has('to');
}

function typeCall([name, type]: [string, PrintedMap]): string {
  const own = new Map([...mapAt(type, 'properties')].filter(([, member]) => !isLink(member)));
  const settings = new Map(type).set('properties', own);
  if (own.size === 0) settings.delete('properties');
  settings.delete('methods');
  return call('type', name, short(settings));
}

function linkCalls([name, type]: [string, PrintedMap]): string[] {
  const members = [...mapAt(type, 'properties')];
  const lastValue = members.findLastIndex(([, member]) => !isLink(member));
  return members.flatMap(([alias, member], position) => {
    const place = position < lastValue ? [mapOf({ position })] : [];
    return isLink(member) ? call('assign', name, alias, short(member), ...place) : [];
  });
}

function scriptCalls(declarations: Declarations): string[] {
  return [
    ...typesIn(declarations).flatMap(([type, data]) =>
      [...mapAt(data, 'methods')].map(([name, method]) => call('script', type, name, short(method))),
    ),
    ...[...mapAt(declarations, FUNCTIONS)].map(([name, method]) => call('function', name, short(method))),
  ];
}
