import { createRequire } from 'node:module';
import type Handlebars from 'handlebars';
import { nodeBeyond } from '../../formats/syntax-depth.ts';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { Snippet } from '../../problems/snippet.ts';

/** A block takes two levels of the syntax tree, and the library compiles by recursion. */
const MAX_BLOCKS = 100;

let library: typeof Handlebars | undefined;

/** Handlebars, which only sites with `.hbs` files have to load. */
export function handlebars(): typeof Handlebars {
  library ??= createRequire(import.meta.url)('handlebars/dist/cjs/handlebars.js') as typeof Handlebars;
  return library;
}

/** The syntax tree of a template. Throws a located error. */
export function parseHandlebars(source: Snippet): hbs.AST.Program {
  refuseFarTooDeep(source);
  const program = parse(source);
  const deep = nodeBeyond<hbs.AST.Node>(program, 2 * MAX_BLOCKS + 2);
  if (deep) throw tooDeep(source, offsetOf(source.text, deep.loc?.start ?? { line: 1, column: 0 }));
  return program;
}

/** The parser takes quadratic time over depth. This count also sees what is in comments, so it leaves room. */
function refuseFarTooDeep(source: Snippet): void {
  let depth = 0;
  for (const { 1: opening, index } of source.text.matchAll(/\{\{~?(?:(#|\^(?!~?\}))|\/)/g)) {
    depth = Math.max(depth + (opening ? 1 : -1), 0);
    if (depth > 5 * MAX_BLOCKS) throw tooDeep(source, index);
  }
}

function tooDeep(source: Snippet, offset: number): CorbelError {
  return new CorbelError('too-deep', `blocks and helpers are nested more than ${MAX_BLOCKS} levels deep`, {
    location: source.locate(offset),
    hint: 'Move a part into a component.',
  });
}

function parse(source: Snippet): hbs.AST.Program {
  try {
    return handlebars().parse(source.text);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(source, 0);
    const { lineNumber, column = 0 } = error as { lineNumber?: number; column?: number };
    const lines = messageOf(error).split('\n');
    const line = lineNumber ?? Number(/line (\d+)/.exec(lines[0] ?? '')?.[1] ?? 1);
    const reason = lineNumber ? lines[0]?.replace(/ - \d+:\d+$/, '') : lines.at(-1);
    throw new CorbelError('syntax-error', `this is not valid Handlebars: ${reason}`, {
      location: source.locate(offsetOf(source.text, { line, column })),
      hint: 'Check that each {{ has its }}, and each {{#block}} its {{/block}}.',
    });
  }
}

/** The offset of one of Handlebars' positions. */
export function offsetOf(text: string, { line, column }: hbs.AST.Position): number {
  return text.split('\n', line - 1).reduce((sum, before) => sum + before.length + 1, column);
}
