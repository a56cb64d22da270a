import type { Node } from '../graph/entity.ts';
import { derivedId } from '../graph/ids.ts';
import type { Problems } from '../problems/problems.ts';
import { type Part, partsIn } from '../render/tree.ts';
import type { SchemaDefinition } from '../schema/definitions.ts';
import { requireEnd } from '../schema/lookup.ts';
import { checkRegistration } from './account-settings.ts';
import { ContentReader } from './content/index.ts';
import type { Folder } from './folder.ts';
import type { Loading } from './loading.ts';
import { loadPages } from './markup/pages.ts';
import { loadSharedParts } from './markup/shared.ts';
import { checkFixedNames } from './names.ts';
import { readYamlSchema } from './schema/index.ts';
import { readSecurity } from './security/index.ts';
import {
  claimStructrPaths,
  loadStructrData,
  loadStructrFiles,
  loadStructrMarkup,
  readStructrSchema,
  runDeployScript,
} from './structr/index.ts';

/** The schema that these folders declare between them, in Structr's files and in hand-written ones. */
export function readSchema(folders: Folder[], problems: Problems): SchemaDefinition {
  const parts = [readStructrSchema, readYamlSchema].flatMap((read) =>
    folders.map((folder) => read(folder, problems)),
  );
  return {
    types: parts.flatMap((part) => part.types),
    relationships: parts.flatMap((part) => part.relationships),
    functions: parts.flatMap((part) => part.functions),
    shared: parts.flatMap((part) => part.shared ?? []),
  };
}

/**
 * Fills the graph and the page trees from a deployment folder. The post-deploy script is left to the caller,
 * and so is validation, as a required link may be in the store.
 */
export function loadDeployment(loading: Loading): { validate(): void } {
  checkFixedNames(loading.folder, loading.problems);
  const security = readSecurity(loading);
  const content = new ContentReader(loading);
  claimStructrPaths(loading);
  content.groups();
  runDeployScript(loading, 'pre');
  loadStructrFiles(loading);
  content.files();
  checkScriptFiles(loading);
  content.texts();
  loadSharedParts(loading, content);
  loadStructrMarkup(loading);
  loadPages(loading, content);
  linkParts(loading);
  loadStructrData(loading);
  content.data();
  content.finish();
  checkRegistration(loading);
  return {
    validate() {
      content.validate();
      security.check();
    },
  };
}

/** A module is only read when a script imports it, which is too late to report its encoding or a conflict. */
function checkScriptFiles({ folder }: Loading): void {
  const scripts = folder.within('scripts');
  for (const path of scripts.list()) if (/\.m?js$/i.test(path)) scripts.read(path);
}

/** Mirrors the page trees in the graph, for `parent` and paths such as `page.children[0]`. */
function linkParts({ graph, markup }: Loading): void {
  const link = (parent: Node, children: Part[]): void => {
    for (const child of children) {
      if (child.entity.related('parent').length > 0) continue;
      graph.link(
        parent,
        requireEnd(parent.type, 'children'),
        child.entity,
        derivedId('#parent', child.entity.id),
      );
      link(child.entity, partsIn(child));
    }
  };
  for (const page of markup.pages) link(page.entity, page.children);
  for (const part of markup.shared) link(part.entity, partsIn(part));
}
