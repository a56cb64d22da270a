/** A node of a library's syntax tree. */
interface SyntaxNode {
  type: string;
}

/** A node that has more than `limit` nodes above it, if there is one. It finds it without recursion. */
export function nodeBeyond<Node extends SyntaxNode>(root: Node, limit: number): Node | undefined {
  let level = [root];
  for (let depth = 0; depth <= limit && level.length > 0; depth++)
    level = level.flatMap((node) => Object.values(node).flat().filter(isNode)) as Node[];
  return level[0];
}

function isNode(value: unknown): boolean {
  return typeof (value as SyntaxNode | null | undefined)?.type === 'string';
}
