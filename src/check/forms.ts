import type { Snippet } from '../problems/snippet.ts';
import { didYouMean } from '../problems/suggest.ts';
import type { ActionMapping } from '../render/events/mapping.ts';
import { type FormSettings, isAside } from '../render/forms/settings.ts';
import { type Element, walkParts } from '../render/tree.ts';
import { requireType } from '../schema/lookup.ts';
import { isA } from '../schema/schema.ts';
import { TypeHolder } from '../script/members.ts';
import { unknownMethod } from '../script/method-calls.ts';
import type { Context, Spot } from './context.ts';
import { checkKeys } from './keys.ts';
import { checkMethod, failureOf } from './paths.ts';
import { checkField, checkText } from './scripts.ts';
import { entityOf, type Shape, UNKNOWN } from './shape.ts';

/** Tests a hand-written form's scripts, and its type, method and fields against the schema. */
export function checkForm(context: Context, element: Element, form: FormSettings): void {
  const { action, type, method, target, values, redirect } = form;
  if (redirect) checkText(context, redirect);
  for (const source of values.values()) checkField(context, { source, strict: true });
  const named = type && checkType(context, type);
  const subject = target ? checkField(context, { source: target, strict: true }) : (named ?? UNKNOWN);
  if (method && (target || type)) checkFormMethod(context, subject, method, !target);
  else if (method) checkFunction(context, method);
  if (action !== 'create' && action !== 'update') return;
  for (const [name, source] of values) checkKeys(context, subject, [name], spotAt(source));
  walkParts(element.children, (part) => {
    if (part.kind !== 'element' || !/^(input|textarea|select|button)$/i.test(part.tag)) return;
    const attribute = (wanted: string) => part.attributes.find(({ name }) => name === wanted);
    const name = attribute('name')?.value;
    if (!name || name.text.includes('${') || isAside(name.text) || attribute('disabled')) return;
    checkKeys(context, subject, [name.text], spotAt(name));
    if (attribute('type')?.value?.text === 'file') checkFileField(context, subject, name);
  });
}

/** Tests the scripts of an event action mapping, at one of its triggers. */
export function checkMapping(context: Context, mapping: ActionMapping): void {
  const { method, dataType, idExpression, parameters, behaviour } = mapping;
  const scripts = parameters.flatMap((parameter) => (parameter.kind === 'script' ? parameter.script : []));
  for (const text of [method, dataType, idExpression, ...scripts, ...behaviour.map(([, value]) => value)])
    if (typeof text === 'object') checkText(context, text);
  if (dataType && !dataType.text.includes('${')) checkType(context, dataType);
}

function checkType(context: Context, name: Snippet): Shape {
  const { schema } = context.check.engine.graph;
  for (const mistake of failureOf(() => requireType(schema, name.text)))
    context.check.findings.report(context, spotAt(name), mistake);
  return entityOf(schema.types.get(name.text));
}

function checkFormMethod(context: Context, owner: Shape, name: Snippet, isOnType: boolean): void {
  if (!isOnType || owner.kind !== 'entity') {
    checkMethod(context, owner, name.text, spotAt(name));
    return;
  }
  const method = owner.type.methods.get(name.text);
  const notStatic = {
    code: 'not-static',
    message: `the method ${owner.type.name}.${name.text} is not static`,
    hint: 'Name a node with c:target.',
  };
  if (method?.isStatic) return;
  const mistake = method ? notStatic : unknownMethod(new TypeHolder(owner.type), name.text);
  context.check.findings.report(context, spotAt(name), mistake);
}

function checkFunction(context: Context, name: Snippet): void {
  const { functions } = context.check.engine.graph.schema;
  if (functions.has(name.text)) return;
  context.check.findings.report(context, spotAt(name), {
    code: 'unknown-method',
    message: `the schema has no global function "${name.text}"`,
    hint: didYouMean(name.text, functions.keys()) ?? 'For a method, add c:target or c:type.',
  });
}

function checkFileField(context: Context, owner: Shape, name: Snippet): void {
  const property = owner.kind === 'entity' ? owner.type.properties.get(name.text) : undefined;
  if (!property || (property.kind === 'link' && isA(property.related, 'File'))) return;
  context.check.findings.report(context, spotAt(name), {
    code: 'bad-form',
    message: `${property.declaredBy.name}.${name.text} is no link to a File or Image, so it cannot take a file`,
    hint: `Declare it as "${name.text}: { to: File }".`,
  });
}

function spotAt(source: Snippet): Spot {
  return { node: source, source, offset: 0 };
}
