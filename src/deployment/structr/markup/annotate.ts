import type { Location } from '../../../problems/problem.ts';
import { type Snippet, sliceSnippet } from '../../../problems/snippet.ts';
import { decodeComment, stripIndentation } from '../decoding.ts';
import { INSTRUCTION_MARK, type Instruction, parseInstructions } from '../instructions.ts';
import type { Syntax, Tag } from './parse.ts';

interface Annotated {
  /** Those of the comment in front of it. */
  instructions: Instruction[];
  location: Location;
}

/** An element or a reference. */
export interface TagItem extends Annotated {
  kind: 'tag';
  tag: Tag;
  children: Item[];
}

/** A text or an ordinary comment, decoded. */
export interface TextItem extends Annotated {
  kind: 'text' | 'comment';
  text: Snippet;
}

/** One node of a page, with the instructions that belong to it. */
export type Item = TagItem | TextItem;

/** The tags that place or define a template. */
export const TEMPLATE_TAGS = ['structr:template', 'structr:shared-template'];

/** Turns markup into nodes: drops indentation, and gives each instruction comment to the node that it is for. */
export function annotate(syntax: Syntax[]): Item[] {
  const items: Item[] = [];
  let pending: Snippet | undefined;
  const take = (): Instruction[] => {
    const instructions = pending ? parseInstructions(pending) : [];
    pending = undefined;
    return instructions;
  };
  const addText = (kind: TextItem['kind'], text: Snippet): void => {
    items.push({ kind, text, location: text.locate(0), instructions: take() });
  };
  const addEmptyText = (): void => pending && addText('text', sliceSnippet(pending, 0, 0));

  for (const node of syntax) {
    if (node.kind === 'tag') {
      if (pending?.text.includes(`${INSTRUCTION_MARK}content`) && !TEMPLATE_TAGS.includes(node.name))
        addEmptyText();
      const location = node.file.locate(node.outer[0]);
      items.push(
        ...withHeadInFront({
          kind: 'tag',
          tag: node,
          location,
          instructions: take(),
          children: annotate(node.children),
        }),
      );
    } else if (node.kind === 'text') {
      const text = stripIndentation(node.text);
      if (text.text !== '') addText('text', text);
    } else if (node.text.text.includes(INSTRUCTION_MARK)) {
      addEmptyText();
      pending = node.text;
    } else if (node.text.text.trim() !== '') {
      addText('comment', decodeComment(node.text));
    }
  }
  addEmptyText();
  return items;
}

/** All tags among some items, at any depth. */
export function* tagsIn(items: Item[]): Generator<TagItem> {
  for (const item of items) {
    if (item.kind !== 'tag') continue;
    yield item;
    yield* tagsIn(item.children);
  }
}

function withHeadInFront(item: TagItem): Item[] {
  if (item.tag.name !== 'body') return [item];
  const isHead = (child: Item): boolean => child.kind === 'tag' && child.tag.name === 'head';
  return [
    ...item.children.filter(isHead),
    { ...item, children: item.children.filter((child) => !isHead(child)) },
  ];
}
