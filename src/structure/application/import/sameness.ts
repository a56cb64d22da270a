import type { Schema } from '../../../schema/schema.ts';
import { childrenOf, type Expression } from '../../../script/structrscript/ast.ts';
import { isNumeric } from '../../../values/value.ts';
import { allIn, branchesOf, calleeOf, propertiesNamed, textIn } from '../expressions.ts';

const words = (text: string): Set<string> => new Set(text.split(' '));

const TESTS = words('and or not empty equal eq contains');
/** These give text that is made of their arguments. */
const JOINERS = words('concat abbr upper lower titleize capitalize trim');
/** These take any value without failing, and do the same under both sets of rules. */
const HARMLESS = new Set([
  ...TESTS,
  ...JOINERS,
  ...words('if is coalesce size first last include includeChild render localize'),
]);
const TAKE_NUMBERS = words('equal eq abbr');
const GIVE_ONE_LINE = new Set([
  ...TESTS,
  ...words(
    'size dateFormat numberFormat int add subt mult quot round include includeChild render print store',
  ),
]);
const ONE_LINE_KEYS = words('name id type eMail path slug locale contentType');
const PRINT_ALIKE = words('String Boolean Integer Long Enum Thumbnail Count');

/** Whether a script is sure to give the same text as a hand-written one as it does in Structr's markup. */
export function runsAlike(schema: Schema, root: Expression): boolean {
  const isNumber = (node: Expression): boolean => node.kind === 'literal' && isNumeric(node.value);
  const isAlike = (node: Expression): boolean => {
    if (node.kind === 'name') return node.name !== 'now';
    if (node.kind === 'default') return !isNumeric(node.fallback);
    if (node.kind === 'member') {
      return propertiesNamed(schema, node.key).every(
        ({ type, isBuiltIn }) => PRINT_ALIKE.has(type.name) || (isBuiltIn && type.isComputed),
      );
    }
    if (node.kind !== 'call') return node.kind === 'literal' || node.kind === 'index';
    const callee = calleeOf(node);
    if (callee === 'if' && node.args.length < 3) return false;
    if (callee.startsWith('include') && textIn(node.args[0]) === undefined) return false;
    return HARMLESS.has(callee) && (TAKE_NUMBERS.has(callee) || !node.args.some(isNumber));
  };
  return !isNumber(root) && allIn(root).every(isAlike);
}

/** Whether a condition decides alike. Structr hides only on `true`, and fails to show only on `false`. */
export function decidesAlike(schema: Schema, node: Expression, kind: 'show' | 'hide'): boolean {
  if (TESTS.has(calleeOf(node))) return true;
  const properties = kind === 'hide' && node.kind === 'member' ? propertiesNamed(schema, node.key) : [];
  return properties.length > 0 && properties.every(({ type }) => type.name === 'Boolean');
}

/** Whether a repeater's query gives nodes, which both sets of rules repeat alike. */
export function repeatsAlike(schema: Schema, node: Expression): boolean {
  if (calleeOf(node) === 'find') return childrenOf(node).every((child) => textIn(child) !== undefined);
  if (node.kind !== 'member' || propertiesNamed(schema, node.key).length > 0) return false;
  return runsAlike(schema, node) && [...schema.types.values()].some((type) => type.properties.has(node.key));
}

/** Whether a script may give running text, with line breaks or formatting. Names, ids and numbers are none. */
export function givesProse(schema: Schema, node: Expression): boolean {
  const anyOf = (nodes: Expression[]): boolean => nodes.some((inner) => givesProse(schema, inner));
  if (node.kind === 'literal') return !!textIn(node)?.includes('\n');
  if (node.kind === 'name') return false;
  if (node.kind === 'member') {
    const kinds = propertiesNamed(schema, node.key).map(({ type }) => type.name);
    const isText = kinds.length === 0 || kinds.some((kind) => /String|Function|Cypher|Encrypted/.test(kind));
    return isText && !ONE_LINE_KEYS.has(node.key);
  }
  if (branchesOf(node).length > 0) return anyOf(branchesOf(node));
  if (node.kind === 'default' || JOINERS.has(calleeOf(node))) return anyOf(childrenOf(node));
  return !GIVE_ONE_LINE.has(calleeOf(node));
}
