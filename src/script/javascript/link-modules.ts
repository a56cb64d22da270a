import type {
  Declaration,
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  Identifier,
  ImportDeclaration,
  Literal,
  Pattern,
  Program,
} from 'acorn';
import type { Edits } from './edits.ts';

/** The name under which compiled code knows its `Linker`. */
export const LINKER = '$corbel$linker';
const DEFAULT = '$corbel$default';

/** How a running script or module reaches others. An offset says where a failure belongs. */
export interface Linker {
  /** The exports of a file, which must have these names among them. */
  load(path: string, offset: number, names: string[]): object;
  export(name: string, read: () => unknown): void;
  exportAll(exports: object): void;
}

/** Takes `import` and `export` out of a script, and gives the code that does their work ahead of it. */
export function linkModules(program: Program, edits: Edits): string {
  const exports: string[] = [];
  const imports: string[] = [];
  for (const node of program.body) {
    if (node.type === 'ImportDeclaration') imports.push(importCode(node));
    else if (node.type === 'ExportDefaultDeclaration') exports.push(exportDefault(node, edits));
    else if (node.type === 'ExportNamedDeclaration')
      (node.source ? imports : exports).push(exportNamed(node));
    else if (node.type === 'ExportAllDeclaration') {
      const all = load(node.source, []);
      imports.push(node.exported ? exportCode(nameOf(node.exported), all) : `${LINKER}.exportAll(${all});`);
    }
    if (/^(Import|ExportNamed|ExportAll)Declaration$/.test(node.type)) {
      const kept = node.type === 'ExportNamedDeclaration' ? node.declaration : undefined;
      edits.replace(node.start, kept?.start ?? node.end, ';');
    }
  }
  // Exports come first, so that two files can import each other's functions.
  return [...exports, ...imports].join('');
}

/** Code that exports all that a plain script declares at its top level. */
export function exportDeclarations(program: Program): string {
  const names = program.body.flatMap((node) =>
    /^(Variable|Function|Class)Declaration$/.test(node.type) ? declaredNames(node as Declaration) : [],
  );
  return names.map((name) => exportCode(name, name)).join('');
}

function importCode({ specifiers, source }: ImportDeclaration): string {
  const bindings = specifiers.map((specifier) => {
    const start = `const ${specifier.local.name}=`;
    if (specifier.type === 'ImportNamespaceSpecifier') return `${start}${load(source, [])};`;
    return `${start}${loadOne(source, 'imported' in specifier ? nameOf(specifier.imported) : 'default')};`;
  });
  return bindings.join('') || `${load(source, [])};`;
}

function exportNamed({ declaration, specifiers, source }: ExportNamedDeclaration): string {
  if (declaration)
    return declaredNames(declaration)
      .map((name) => exportCode(name, name))
      .join('');
  const exports = specifiers.map(({ local, exported }) =>
    exportCode(nameOf(exported), source ? loadOne(source, nameOf(local)) : nameOf(local)),
  );
  return (
    (source
      ? `${load(
          source,
          specifiers.map(({ local }) => nameOf(local)),
        )};`
      : '') + exports.join('')
  );
}

function exportDefault({ start, end, declaration }: ExportDefaultDeclaration, edits: Edits): string {
  const isDeclaration = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
  const name = isDeclaration ? declaration.id?.name : undefined;
  edits.replace(start, declaration.start, name ? ';' : `;const ${DEFAULT}=(`);
  edits.replace(declaration.end, end, name ? '' : ');');
  return exportCode('default', name ?? DEFAULT);
}

function load(source: Literal, names: string[]): string {
  return `${LINKER}.load(${JSON.stringify(source.value)},${source.start},${JSON.stringify(names)})`;
}

function loadOne(source: Literal, name: string): string {
  return `${load(source, [name])}[${JSON.stringify(name)}]`;
}

function exportCode(name: string, value: string): string {
  return `${LINKER}.export(${JSON.stringify(name)},()=>${value});`;
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

function declaredNames(node: Declaration): string[] {
  return node.type === 'VariableDeclaration'
    ? node.declarations.flatMap(({ id }) => boundNames(id))
    : [node.id.name];
}

function boundNames(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => boundNames(part.type === 'Property' ? part.value : part));
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    default:
      return [];
  }
}
