import type { AnyNode } from 'acorn';

const ADDERS = new Set(['push', 'unshift', 'splice', 'fill']);

/** The syntax nodes directly inside another. */
export function nodesIn(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((child): child is AnyNode => typeof child?.type === 'string');
}

/** Every identifier in a pattern. That may be more than it binds, which only makes the checker know less. */
export function namesIn(node: AnyNode | null | undefined): string[] {
  if (!node) return [];
  return node.type === 'Identifier' ? [node.name] : nodesIn(node).flatMap(namesIn);
}

/** The names that a block, loop, function or `catch` declares for itself. */
export function declaredBy(node: AnyNode): string[] {
  if ('params' in node) return [node.id, ...node.params].flatMap(namesIn);
  if (node.type === 'CatchClause') return namesIn(node.param);
  const statements = node.type === 'SwitchStatement' ? node.cases.flatMap(nodesIn) : nodesIn(node);
  return statements.flatMap((child) => {
    if (child.type === 'VariableDeclaration') return child.declarations.flatMap(({ id }) => namesIn(id));
    if (child.type === 'ImportDeclaration') return child.specifiers.map(({ local }) => local.name);
    return child.type === 'FunctionDeclaration' || child.type === 'ClassDeclaration' ? namesIn(child.id) : [];
  });
}

/** The names, anywhere in a script, whose first value says nothing sure about their later ones. */
export function changingNames(node: AnyNode): string[] {
  const isHoisted = node.type === 'VariableDeclaration' && node.kind === 'var';
  const changed = isHoisted ? node.declarations.map(({ id }) => id) : [changedBy(node)];
  return [...changed.flatMap(namesIn), ...nodesIn(node).flatMap(changingNames)];
}

function changedBy(node: AnyNode): AnyNode | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
      if (node.left.type !== 'MemberExpression') return node.left;
      return node.left.computed ? node.left.object : undefined;
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left.type === 'VariableDeclaration' ? undefined : node.left;
    case 'MemberExpression':
      return node.object.type === 'Identifier' && ADDERS.has(keyOf(node) ?? '') ? node.object : undefined;
    default:
      return undefined;
  }
}

/** The name of a member or of an object's property, unless it is only known at run time. */
export function keyOf(node: AnyNode): string | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'Property') return undefined;
  const key = node.type === 'Property' ? node.key : node.property;
  if (key.type === 'Literal') return typeof key.value === 'string' ? key.value : undefined;
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}
