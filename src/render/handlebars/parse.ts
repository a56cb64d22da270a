import { createRequire } from 'node:module';
import type Handlebars from 'handlebars';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { Snippet } from '../../problems/snippet.ts';

let library: typeof Handlebars | undefined;

/** Handlebars, which only sites with `.hbs` files have to load. */
export function handlebars(): typeof Handlebars {
  library ??= createRequire(import.meta.url)('handlebars/dist/cjs/handlebars.js') as typeof Handlebars;
  return library;
}

/** The syntax tree of a template. Throws a located error. */
export function parseHandlebars(source: Snippet): hbs.AST.Program {
  try {
    return handlebars().parse(source.text);
  } catch (error) {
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
