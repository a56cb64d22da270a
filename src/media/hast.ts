import type { Element, Nodes, Parents, Root } from 'hast';
import { satteri } from './libraries.ts';

/** Calls `visit` for every element below a node, in document order. */
export function visitElements(
  parent: Parents,
  visit: (element: Element, parent: Parents, index: number) => void,
): void {
  for (const [index, child] of parent.children.entries()) {
    if (child.type !== 'element') continue;
    visit(child, parent, index);
    visitElements(child, visit);
  }
}

/** The text below a node. */
export function textOf(node: Nodes): string {
  if (node.type === 'text') return node.value;
  return 'children' in node ? node.children.map(textOf).join('') : '';
}

/** Parses a piece of HTML the way a browser does. */
export function parseHtml(html: string): Root {
  return satteri().htmlToHast(html, { fragment: true }) as Root;
}

/** The HTML of a tree. */
export function writeHtml(tree: Root): string {
  return satteri().hastToHtml(tree);
}
