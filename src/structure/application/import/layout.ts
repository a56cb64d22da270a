import { endsBefore } from '../../../deployment/markup/implied-ends.ts';
import { isBlockElement } from '../../../render/parts/structr-element.ts';
import { type Part, VOID_TAGS } from '../../../render/tree.ts';
import type { Surroundings } from './directives.ts';

/** Where in a file a part is written. */
export interface Position extends Surroundings {
  /** The levels of indentation in the file. */
  indent: number;
  /** Structr's own, which starts anew inside a template. At 0 it writes no white space. */
  depth: number;
  parentTag: string;
  /** Whether white space shows here, so that it has to be Structr's own. */
  isPreformatted: boolean;
  /** The masters that are being written out in place, of which none may be so again. */
  inlined: Part[];
}

/** Structr starts a line before these, but browsers set them in one, where a blank would show. */
const FLOWING =
  /^(abbr|audio|br|button|canvas|del|embed|iframe|input|ins|label|meter|object|output|picture|progress|select|svg|video)$/;

/** The start of a line at a position. */
export function lineBreak({ indent, depth, isPreformatted }: Position): string {
  return `\n${isPreformatted ? '\t'.repeat(depth) : '  '.repeat(indent)}`;
}

/** Whether a part starts a line: where Structr did so, and between two blocks, where a blank does not show. */
export function startsLine(
  part: Part,
  before: Part | undefined,
  { depth, isPreformatted }: Position,
): boolean {
  if (depth > 0 || (part.repeater && before)) return isBlockElement(part);
  return !isPreformatted && isTrueBlock(part) && !!before && isTrueBlock(before);
}

/** Whether hand-written markup would take an element to end at one of its children. */
export function endsEarly(part: Part): boolean {
  if (part.kind !== 'element') return false;
  const { tag, children } = part.master ?? part;
  const tagsOf = (child: Part): string[] =>
    child.kind === 'element'
      ? [child.tag]
      : 'text' in child
        ? (child.text.text.match(/(?<=<)\w+/g) ?? [])
        : [];
  return children.flatMap(tagsOf).some((next) => endsBefore(tag.toLowerCase(), next.toLowerCase()));
}

/** Whether some markup closes exactly the tags that it opens. */
export function isBalanced(markup: string): boolean {
  const open: string[] = [];
  for (const [, slash, tag = '', rest = ''] of markup.matchAll(/<(\/?)([a-z][\w:-]*)([^<>]*)/gi)) {
    if (slash && open.pop() !== tag) return false;
    if (!slash && !VOID_TAGS.has(tag) && !rest.endsWith('/')) open.push(tag);
  }
  return open.length === 0;
}

function isTrueBlock(part: Part): boolean {
  return part.kind === 'element' && isBlockElement(part) && !FLOWING.test(part.tag);
}
