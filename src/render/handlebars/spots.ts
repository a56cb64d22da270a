import { type Spot, spotsInDocument } from '../escape/escapers.ts';
import type { Hole } from '../escape/places.ts';
import type { Language } from '../tree.ts';
import { offsetOf } from './parse.ts';

type Block = hbs.AST.BlockStatement;

/** Where each `{{…}}` of a template lands. What comes before one in an `else` is the text before the block. */
export function spotsOfMustaches(
  text: string,
  program: hbs.AST.Program,
  language: Language,
): Map<hbs.AST.Node, Spot> {
  const spots = new Map<hbs.AST.Node, Spot>();
  const rangeOf = ({ loc }: hbs.AST.Node): Hole => ({
    start: offsetOf(text, loc.start),
    end: offsetOf(text, loc.end),
  });
  const place = (taken: Set<Block>, wanted: hbs.AST.Program): void => {
    const statements = flatten(program, taken);
    let visible = '';
    for (const { start, end } of statements.map(rangeOf))
      visible = visible.padEnd(start) + text.slice(start, end);
    const mustaches = statements.filter((statement) => statement.type === 'MustacheStatement');
    const found = spotsInDocument(visible, mustaches.map(rangeOf), { kind: language });
    const own = new Set(flatten(wanted, taken));
    for (const [index, mustache] of mustaches.entries())
      if (own.has(mustache)) spots.set(mustache, found[index] as Spot);
    for (const block of blocksIn(wanted)) if (block.inverse) place(new Set([...taken, block]), block.inverse);
  };
  place(new Set(), program);
  return spots;
}

/** The text and mustaches along one path: through each block's first branch, or its `else` if that is `taken`. */
function flatten(program: hbs.AST.Program | undefined, taken: Set<Block>): hbs.AST.Statement[] {
  return (program?.body ?? []).flatMap((statement) => {
    if (statement.type === 'ContentStatement' || statement.type === 'MustacheStatement') return statement;
    const block = statement as Block;
    return flatten(taken.has(block) ? block.inverse : block.program, taken);
  });
}

function blocksIn(program: hbs.AST.Program | undefined): Block[] {
  return ((program?.body ?? []) as Block[]).flatMap((block) => [block, ...blocksIn(block.program)]);
}
