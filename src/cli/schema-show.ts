import { loadSite } from '../core.ts';
import { errorsIn } from '../problems/problem.ts';
import { didYouMean } from '../problems/suggest.ts';
import { describeStructure, type Structure, type TypeNode } from '../structure/describe.ts';
import type { MemberNode } from '../structure/member-node.ts';
import { unknownPath } from '../structure/path.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { printProblem } from './report.ts';

/** A part of the schema that has a path, with the way to print it. */
type Shown = { node: { path: string }; lines: () => string[] };

/** `corbel schema show`: prints the site's own types, or what a path names. */
export async function showSchema(
  path: string | undefined,
  flags: GlobalFlags & { dir: string; json?: boolean },
): Promise<void> {
  const site = await loadSite(flags.dir, { ...(await readOptions(flags.dir, flags)), store: 'read' });
  try {
    for (const error of errorsIn(site.problems)) printProblem(error);
    const structure = describeStructure(site);
    const parts = partsOf(structure);
    const found = parts.find(({ node }) => node.path === path);
    if (path !== undefined && !found)
      throw unknownPath(
        `the schema has no "${path}"`,
        didYouMean(
          path,
          parts.map(({ node }) => node.path),
        ),
      );
    console.log(
      flags.json
        ? JSON.stringify(found?.node ?? structure, null, 2)
        : (found?.lines() ?? overview(structure)).join('\n'),
    );
  } finally {
    await site.close();
  }
}

function partsOf({ types, shared, functions }: Structure): Shown[] {
  const members = (nodes: MemberNode[]): Shown[] =>
    nodes.flatMap((node) => [
      { node, lines: () => memberLines(node) },
      ...options(node),
      ...members(node.children),
    ]);
  const options = (owner: TypeNode | MemberNode): Shown[] =>
    owner.options.map((node) => ({ node, lines: () => [node.value] }));
  return [
    ...types.flatMap((type) => [
      { node: type, lines: () => typeLines(type) },
      ...[options(type), members(type.properties)].flat(),
      ...type.views.map((node) => ({ node, lines: () => [node.keys.join(', ')] })),
    ]),
    ...members(shared),
    ...[...types.flatMap(({ methods }) => methods), ...functions].map((node) => ({
      node,
      lines: () => [node.source],
    })),
  ];
}

function overview({ types, shared, functions }: Structure): string[] {
  const lines = [
    ...types.filter(({ location }) => location).flatMap(typeLines),
    ...(shared.length > 0 ? ['_shared', ...shared.flatMap(memberLines).map(indent)] : []),
    ...(functions.length > 0 ? ['_functions', ...functions.map(({ name }) => indent(`${name}()`))] : []),
  ];
  return lines.length > 0 ? lines : ['The site declares no types. Start with: corbel schema add Post'];
}

function typeLines({ path, instances, properties, views, methods, source, location }: TypeNode): string[] {
  const listsBuiltIn = source === 'builtIn' && !location;
  const lines = [
    ...properties.filter(({ origin }) => listsBuiltIn || origin !== 'builtIn').flatMap(memberLines),
    ...views
      .filter(({ isDeclared }) => isDeclared)
      .map(({ name, keys }) => `view ${name}: ${keys.join(', ')}`),
    ...methods.map(({ name }) => `${name}()`),
  ];
  return [`${path} (${instances} ${instances === 1 ? 'instance' : 'instances'})`, ...lines.map(indent)];
}

function memberLines(member: MemberNode): string[] {
  const { alias, kind, type, multiplicity, use, origin, declaredBy, inverse, isEnabled, children } = member;
  const notes = [
    use && `uses ${use}`,
    origin === 'inherited' && `from ${declaredBy}`,
    inverse && `inverse ${inverse}`,
    !isEnabled && 'disabled',
  ];
  const line = [
    `${alias}: ${kind === 'link' ? '→ ' : ''}${type} ${multiplicity}`,
    ...notes.filter(Boolean),
  ].join(', ');
  return [line, ...children.flatMap(memberLines).map(indent)];
}

function indent(line: string): string {
  return `  ${line}`;
}
