import { escapeDoubleQuoted, escapeText } from '../../../render/escape/characters.ts';
import { VOID_TAGS } from '../../../render/tree.ts';

/** A node of a page as Structr has it. */
export type DomNode = DomText | DomTag;

export interface DomText {
  kind: 'text';
  text: string;
  contentType: string;
}

export interface DomTag {
  kind: 'tag';
  tag: string;
  attributes: [name: string, value: string][];
  /** Without `@structr:`. */
  instructions: string[];
  children: DomNode[];
  /** Whether Structr starts a line before it. */
  isBlock?: boolean;
}

/** A text that Structr writes as it is. */
export function markupText(text: string): DomText {
  return { kind: 'text', text, contentType: 'text/html' };
}

/** Nodes as the file of a page or component. */
export function printDom(nodes: DomNode[], depth = 0, isPreformatted = false): string {
  const lineBreak = `\n${'\t'.repeat(depth)}`;
  const lines = tidy(nodes, isPreformatted).map((node) => {
    if (node.kind === 'text')
      return `${comment(['public', `content(${node.contentType})`])}${escapeText(node.text)}`;
    const { tag, attributes, instructions, children } = node;
    const start = `<${tag}${attributes.map(([name, value]) => ` ${name}="${escapeDoubleQuoted(value)}"`).join('')}>`;
    if (VOID_TAGS.has(tag)) return comment(instructions) + start;
    const inside = printDom(children, depth + 1, isPreformatted || tag === 'pre' || tag === 'textarea');
    return `${comment(instructions)}${start}${inside && `${lineBreak}\t${inside}${lineBreak}`}</${tag}>`;
  });
  return lines.join(lineBreak);
}

function comment(instructions: string[]): string {
  return `<!-- ${instructions.map((instruction) => `@structr:${instruction}`).join(', ')} -->`;
}

/** Joins neighbouring markup. Structr drops line breaks at the ends of a text, and writes its own around blocks. */
function tidy(nodes: DomNode[], isPreformatted: boolean): DomNode[] {
  const joined: DomNode[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (isMarkup(node) && isMarkup(last)) joined[joined.length - 1] = markupText(last.text + node.text);
    else joined.push(node);
  }
  const isBlock = (node: DomNode | undefined): boolean => node?.kind === 'tag' && !!node.isBlock;
  return joined.flatMap((node, index): DomNode[] => {
    if (!isMarkup(node)) return [node];
    const [before, after] = [joined[index - 1], joined[index + 1]];
    const isSpare =
      !isPreformatted && node.text.trim() === '' && (isBlock(after) || (!after && isBlock(before)));
    const text = node.text.replace(/^[\n\r\t]\s*|(?<!\s)\s*[\n\r\t]$/g, (blank) =>
      isPreformatted ? blank.replace(/[\n\r\t]/g, (one) => `&#${one.charCodeAt(0)};`) : ' ',
    );
    return isSpare || text === '' ? [] : [markupText(text)];
  });
}

function isMarkup(node: DomNode | undefined): node is DomText & { contentType: 'text/html' } {
  return node?.kind === 'text' && node.contentType === 'text/html';
}
