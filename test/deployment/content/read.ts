import { ContentReader } from '../../../src/deployment/content/index.ts';
import { Folder } from '../../../src/deployment/folder.ts';
import { readYamlSchema } from '../../../src/deployment/schema/index.ts';
import { readSettings } from '../../../src/deployment/settings.ts';
import { fileAt } from '../../../src/graph/files.ts';
import { Graph } from '../../../src/graph/graph.ts';
import { formatProblem } from '../../../src/problems/problem.ts';
import { Problems } from '../../../src/problems/problems.ts';
import { compileSchema } from '../../../src/schema/compile.ts';
import { folderWith } from '../../sites.ts';

/** Reads the schema and content of a deployment folder, without its pages. `before` may prepare the graph. */
export function read(files, before = (_loading) => {}) {
  const dir = folderWith(files);
  const problems = new Problems();
  const folder = new Folder(dir, dir, problems);
  const settings = readSettings(folder, {}, problems);
  const definition = readYamlSchema(folder.within('schema'), problems);
  const schema = compileSchema(definition, { timeZone: settings.timeZone, secret: undefined }, problems);
  const graph = new Graph(schema);
  const loading = { folder, settings, graph, problems, claimed: new Set() };
  before(loading);
  const reader = new ContentReader(loading);
  for (const step of ['groups', 'files', 'texts', 'data', 'finish', 'validate']) reader[step]();
  const all = (type) => [...graph.instancesOf(schema.types.get(type))];
  return {
    definition,
    schema,
    all,
    problems: problems.list().map(formatProblem),
    node: (type, slug) => all(type).find((node) => node.stored('slug') === slug),
    column: (type, key) => all(type).map((node) => node.stored(key)),
    file: (path) => fileAt(graph, path),
  };
}

/** The slugs of the nodes behind a link property. */
export function slugs(node, key) {
  return node.related(key).map((other) => other.stored('slug'));
}

/** Who sees a node: visitors, members, and whether it is a draft. */
export function visibility(node) {
  return ['visibleToPublicUsers', 'visibleToAuthenticatedUsers', 'draft'].map((key) => !!node.stored(key));
}

/** The values of a multilingual property, in order. */
export function languages(node, key) {
  return [...node.stored(key).byLocale];
}
