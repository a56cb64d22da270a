import type { Expression } from '../../../script/structrscript/ast.ts';
import { plainText } from '../../../values/text.ts';
import { isNumeric, type Value } from '../../../values/value.ts';
import { calleeOf, literal, respell, treeOf } from '../expressions.ts';

/** The scripts that names stand for: the attributes of a component, or `current`. */
export type Meanings = ReadonlyMap<string, string>;

const BINDS_DATA = /^(each|filter|map|reduce|any|all|none)$/;

/** A script with each name replaced by its meaning, and each key of `site` by its value. */
export function substitute(source: string, meanings: Meanings, site: ReadonlyMap<string, Value>): string {
  const spell = (node: Expression, known: Meanings): string => {
    const setting = known.has('site') ? undefined : settingAt(node, site);
    if (setting !== undefined) return valueScript(setting);
    if (node.kind === 'name') return known.get(node.name) ?? node.name;
    const inner = BINDS_DATA.test(calleeOf(node)) ? new Map(known).set('data', 'data') : known;
    if (node.kind === 'call')
      return respell(source, node, (child) => spell(child, child === node.args[0] ? known : inner));
    if (node.kind === 'default') {
      const path = spell(node.path, known);
      const isPath = /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(path) && treeOf(path)?.kind !== 'literal';
      if (!isPath) return `coalesce(${path}, ${valueScript(node.fallback)})`;
    }
    if (node.kind === 'member' && treeOf(spell(node.object, known))?.kind === 'literal') return 'null';
    return respell(source, node, (child) => spell(child, known));
  };
  const tree = treeOf(source);
  return tree ? spell(tree, meanings) : source;
}

function settingAt(node: Expression, site: ReadonlyMap<string, Value>): Value | undefined {
  if (node.kind !== 'member') return undefined;
  if (node.object.kind === 'name')
    return node.object.name === 'site' ? (site.get(node.key) ?? null) : undefined;
  const outer = settingAt(node.object, site);
  return outer instanceof Map ? (outer.get(node.key) ?? null) : undefined;
}

function valueScript(value: Value): string {
  if (value === null || typeof value === 'boolean') return String(value);
  const style = { timeZone: 'UTC', strict: true };
  if (isNumeric(value)) return plainText(value, style);
  if (Array.isArray(value)) return `merge(${value.map(valueScript).join(', ')})`;
  if (!(value instanceof Map)) return literal(plainText(value, style));
  const json = JSON.stringify(value, (_key, inner) =>
    inner instanceof Map ? Object.fromEntries(inner) : inner,
  );
  return `fromJson(${literal(json)})`;
}
