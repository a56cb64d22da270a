import { fileSnippet } from '../../problems/snippet.ts';
import type { Schema, ValueProperty } from '../../schema/schema.ts';
import { camelCase } from '../../script/library.ts';
import { languageOf } from '../../script/source.ts';
import { childrenOf, type Expression } from '../../script/structrscript/ast.ts';
import { parseStructrScript } from '../../script/structrscript/parse.ts';

/** The tree of a script without `${}`. Undefined unless it is flawless StructrScript. */
export function treeOf(source: string): Expression | undefined {
  if (languageOf(source.trim()) !== 'structrscript') return undefined;
  const { ast, problems } = parseStructrScript(fileSnippet('', source));
  return ast && problems.length === 0 ? ast : undefined;
}

/** The source of an expression as it was typed, with new text for each expression directly inside it. */
export function respell(source: string, node: Expression, spell: (child: Expression) => string): string {
  let [text, at] = ['', node.start];
  for (const child of childrenOf(node)) {
    text += source.slice(at, child.start) + spell(child);
    at = child.end;
  }
  return text + source.slice(at, node.end);
}

/** An expression and all that are inside it. */
export function allIn(node: Expression): Expression[] {
  return [node, ...childrenOf(node).flatMap(allIn)];
}

/** The name of the function that an expression calls, in camelCase; empty if it is no call. */
export function calleeOf(node: Expression): string {
  return node.kind === 'call' ? camelCase(node.name) : '';
}

/** The expressions of which one is the result of a choice such as `if`. None for anything else. */
export function branchesOf(node: Expression): Expression[] {
  if (node.kind === 'group') return node.members.slice(-1);
  if (calleeOf(node) === 'coalesce') return childrenOf(node);
  return ['if', 'is'].includes(calleeOf(node)) ? childrenOf(node).slice(1) : [];
}

/** The text that an expression spells out, if it does. */
export function textIn(node: Expression | undefined): string | undefined {
  return node?.kind === 'literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** A text as a StructrScript literal. */
export function literal(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`;
}

/** The value properties of any type that have this name. */
export function propertiesNamed({ types }: Schema, key: string): ValueProperty[] {
  return [...types.values()].flatMap((type) => {
    const property = type.properties.get(key);
    return property?.kind === 'value' ? [property] : [];
  });
}
