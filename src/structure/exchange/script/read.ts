import { type AnyNode, type CallExpression, type ObjectExpression, type Program, parse } from 'acorn';
import type { Printed, PrintedMap } from '../../../deployment/schema/print.ts';
import { CorbelError, messageOf } from '../../../problems/error.ts';
import type { Snippet } from '../../../problems/snippet.ts';
import type { Incoming, Reading } from '../incoming.ts';
import { setFrom } from '../origins.ts';
import { type Call, incomingOf } from './calls.ts';

const MAX_DEPTH = 100;
const NOT_RUN = 'An import reads the script and never runs it. Run it with Node if it has to compute.';

/** Reads an exported script without running it. It may hold nothing but calls of the builder with literals. */
export function readScript({ source }: Reading): Incoming {
  const calls: Call[] = [];
  let builder: string | undefined;
  let hasRun = false;
  for (const statement of parseProgram(source).body) {
    if (statement.type === 'EmptyStatement' || isBuilderImport(statement)) continue;
    const start = builder === undefined ? builderIn(statement) : undefined;
    const use = start ?? callIn(statement, builder);
    if (!use) throw refusal(source, statement, 'this is not a call of the schema builder');
    if (hasRun) throw refusal(source, statement, 'this call comes after run()', 'Move it up.');
    builder ??= start?.name;
    hasRun = use.method === 'run';
    const values = use.call.arguments.map((argument) => dataOf(argument, source, 0));
    if (!hasRun) calls.push({ method: use.method, values, location: source.locate(statement.start) });
  }
  if (builder !== undefined) return incomingOf(calls);
  throw refusal(
    source,
    { start: 0 },
    'this file holds no schema',
    'Import XML, a schema.json or an exported script.',
  );
}

function refusal(
  source: Snippet,
  { start }: { start: number },
  message: string,
  hint = NOT_RUN,
): CorbelError {
  return new CorbelError('bad-import', message, { location: source.locate(start), hint });
}

function parseProgram(source: Snippet): Program {
  try {
    return parse(source.text, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch (thrown) {
    const message = `this is neither XML, JSON nor a schema script: ${messageOf(thrown).replace(/ \(\d+:\d+\)$/, '')}`;
    const hint = 'A script may hold only calls of the schema builder, without type annotations.';
    throw refusal(source, { start: (thrown as { pos?: number }).pos ?? 0 }, message, hint);
  }
}

function isBuilderImport(node: AnyNode): boolean {
  return node.type === 'ImportDeclaration' && node.source.value === 'astro-corbel/core';
}

interface Use {
  method: string;
  call: CallExpression;
}

/** `const schema = schemaScript(…)` */
function builderIn(node: AnyNode): (Use & { name: string }) | undefined {
  const [only, more] = node.type === 'VariableDeclaration' ? node.declarations : [];
  if (more || only?.id.type !== 'Identifier' || only.init?.type !== 'CallExpression') return undefined;
  const { callee } = only.init;
  if (callee.type !== 'Identifier' || callee.name !== 'schemaScript') return undefined;
  return { name: only.id.name, method: callee.name, call: only.init };
}

/** `schema.type(…)`, with or without `await` */
function callIn(node: AnyNode, builder: string | undefined): Use | undefined {
  if (node.type !== 'ExpressionStatement') return undefined;
  const call = node.expression.type === 'AwaitExpression' ? node.expression.argument : node.expression;
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = call.callee;
  if (computed || object.type !== 'Identifier' || object.name !== builder) return undefined;
  return property.type === 'Identifier' && property.name !== 'schemaScript'
    ? { method: property.name, call }
    : undefined;
}

function dataOf(node: AnyNode, source: Snippet, depth: number): Printed {
  if (depth > MAX_DEPTH)
    throw refusal(source, node, `this is nested more than ${MAX_DEPTH} levels deep`, 'Flatten it.');
  if (node.type === 'ObjectExpression') return mapIn(node, source, depth);
  if (node.type === 'ArrayExpression')
    return node.elements.map((item) => item && dataOf(item, source, depth + 1));
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? '';
  if (node.type === 'Literal' && !node.regex && !node.bigint) return node.value as Printed;
  const isNegative = node.type === 'UnaryExpression' && node.operator === '-';
  if (isNegative && node.argument.type === 'Literal' && typeof node.argument.value === 'number')
    return -node.argument.value;
  throw refusal(source, node, 'this is not a literal value');
}

function mapIn({ properties }: ObjectExpression, source: Snippet, depth: number): PrintedMap {
  const map: PrintedMap = new Map();
  for (const entry of properties) {
    if (entry.type !== 'Property') throw refusal(source, entry, 'this is not a literal value');
    const isBare = entry.key.type === 'Identifier' && !entry.computed;
    const key = isBare && 'name' in entry.key ? entry.key.name : String(dataOf(entry.key, source, depth + 1));
    if (map.has(key)) throw refusal(source, entry, `"${key}" is given twice`, 'Remove one of the two.');
    setFrom(map, key, dataOf(entry.value, source, depth + 1), source.locate(entry.start));
  }
  return map;
}
