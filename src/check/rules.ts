import { checkReadable } from './audience.ts';
import { type Argument, bind, type Context, literalText, type Spot } from './context.ts';
import { checkKeys, checkTypeName, keysIn } from './keys.ts';
import { propertyShape } from './paths.ts';
import { entityOf, itemOf, joined, listOf, NULL, oneOf, SAFE_TEXT, type Shape, UNKNOWN } from './shape.ts';

interface Call {
  context: Context;
  name: string;
  args: Argument[];
  shapes: Shape[];
  spot: Spot;
}

/** Checks one call, and gives the shape of its result. Undefined leaves that to the function's `returns`. */
type Rule = (call: Call) => Shape | undefined;

const TABLE: [names: string, rule: Rule][] = [
  ['find findPrivileged search', query],
  ['create getOrCreate createOrUpdate', creation],
  ['set setPrivileged', update],
  ['sort', sorting],
  ['extract', extraction],
  ['first last nth', ({ shapes: [list = UNKNOWN] }) => (list.kind === 'entity' ? UNKNOWN : itemOf(list))],
  ['slice filter complement', ({ shapes: [list = UNKNOWN] }) => sameItems(list)],
  [
    'merge mergeUnique',
    ({ shapes }) => listOf(oneOf(shapes.map((each) => (each.kind === 'list' ? each.item : each)))),
  ],
  ['map', ({ shapes: [, item = UNKNOWN] }) => listOf(item)],
  ['coalesce', ({ shapes }) => oneOf(shapes)],
  ['if is', choice],
  ['not and or', logic],
  ['include includeChild', inclusion],
  ['render', rendering],
  ['setDetailsObject', changeOfCurrent],
  // These give text that holds no data unless their arguments do.
  [
    'concat join upper lower capitalize titleize trim substring abbr one strReplace',
    ({ shapes }) => joined(shapes),
  ],
  ['localize', ({ shapes: [key = UNKNOWN] }) => (key.kind === 'text' ? joined([key]) : UNKNOWN)],
  [
    `escapeHtml escapeXml escapeJavascript escapeJson urlencode clean md5 hash base64encode dateFormat
    numberFormat urlOf absoluteUrl localeUrl`,
    () => SAFE_TEXT,
  ],
  // These are called for their effect.
  [
    `each print log store delete setLocale incCounter resetCounter setResponseHeader removeResponseHeader
    setResponseCode setCookie setSessionAttribute removeSessionAttribute assert`,
    () => NULL,
  ],
];

/** What the checker knows of built-in functions beyond their signatures, by name. */
export const RULES = new Map(
  TABLE.flatMap(([names, rule]) => names.split(/\s+/).map((name) => [name, rule] as const)),
);

function query({ context, name, args: [typeName, ...conditions], spot }: Call): Shape {
  const type = checkTypeName(context, typeName, spot);
  if (!type) return UNKNOWN;
  const item = entityOf(type);
  checkKeys(context, item, keysIn(conditions), spot);
  if (name !== 'findPrivileged') checkReadable(context, type, spot);
  return { kind: 'list', item, orItem: conditions.length === 1 && conditions[0]?.shape.kind !== 'keys' };
}

function creation({ context, args: [typeName, ...values], spot }: Call): Shape {
  const created = entityOf(checkTypeName(context, typeName, spot));
  checkKeys(context, created, keysIn(values), spot);
  return created;
}

function update({ context, args: [target, ...values], spot }: Call): Shape {
  checkKeys(context, target?.shape ?? UNKNOWN, keysIn(values), spot);
  return NULL;
}

function sorting({ context, args: [, ...order], shapes: [list = UNKNOWN], spot }: Call): Shape {
  const keys = order.flatMap((argument, index) => (index % 2 ? [] : literalText(argument) || []));
  checkKeys(context, itemOf(list), keys, spot);
  return sameItems(list);
}

function extraction({ context, args: [, keyArgument], shapes: [list = UNKNOWN], spot }: Call): Shape {
  const [item, key] = [itemOf(list), literalText(keyArgument)];
  if (key === undefined) return UNKNOWN;
  checkKeys(context, item, [key], spot);
  const shape = item.kind === 'entity' ? propertyShape(context, item.type, key) : undefined;
  return shape ? listOf(shape) : UNKNOWN;
}

function sameItems(list: Shape): Shape {
  return list.kind === 'list' || list.kind === 'null' ? list : UNKNOWN;
}

function choice({ context, name, args: [condition], shapes: [, ...branches] }: Call): Shape {
  if (condition) checkCondition(context, name, condition);
  return oneOf(branches);
}

function logic({ context, name, args }: Call): undefined {
  for (const argument of args) checkCondition(context, name, argument);
}

function checkCondition(context: Context, name: string, condition: Argument): void {
  const { findings } = context.check;
  const { shape, text } = condition;
  const what = { entity: 'node', list: 'list', number: 'number', date: 'date' }[shape.kind as string];
  if (shape.kind === 'null') return;
  if (!what) {
    findings.clear('condition', condition);
    return;
  }
  const fix = what === 'number' ? `gt(${text}, 0)` : `not(empty(${text}))`;
  findings.suspect(context, 'condition', condition, () => [
    {
      code: 'never-true',
      message: `"${text}" is a ${what}, which ${name}() never takes as true`,
      hint:
        name === 'not' && what !== 'number' ? `Write empty(${text}) in place of not(…).` : `Write ${fix}.`,
    },
  ]);
}

function inclusion({ context, name, args: [part, list, key], spot }: Call): Shape {
  const { markup } = context.check;
  const keyName = key ? literalText(key) : 'data';
  let inner = context;
  if (list) inner = keyName ? bind(context, keyName, itemOf(list.shape)) : { ...context, isOpen: true };
  if (name === 'include') markup.include(inner, literalText(part), spot);
  else markup.includeChild(inner, literalText(part));
  return NULL;
}

function rendering({ context }: Call): Shape {
  context.check.markup.renderChildren(context);
  return NULL;
}

function changeOfCurrent({ context }: Call): Shape {
  context.check.changesCurrent = true;
  return NULL;
}
