import { join } from 'node:path';
import { policyOf } from '../../access/policy.ts';
import { DEFAULT_WORKFLOW, EDIT, LIVE } from '../../access/workflow/workflow.ts';
import { YamlDocument } from '../../deployment/edit/yaml-document.ts';
import { type PrintedMap, printYaml } from '../../deployment/schema/print.ts';
import type { Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import type { SchemaDefinition } from '../../schema/definitions.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { findFile } from './files.ts';
import { definitionsIn } from './select.ts';

type Named = [name: string | undefined, location: Location | undefined];

/** Declares the ACLs and workflows that a schema names and the site lacks, so that they allow nothing. */
export function declareUnknown(
  site: LoadedSite,
  schema: SchemaDefinition,
  problems: Problems,
): Map<string, string> {
  const { acls, workflows } = policyOf(site.engine.graph);
  const files = new Map<string, string>();
  const declare = (
    file: string,
    named: Named[],
    empty: () => PrintedMap,
    warning: (name: string) => string,
  ): void => {
    const { path, text } = findFile(site.layout, [join(site.layout.contentDir, 'security')], file);
    const added: PrintedMap = new Map();
    for (const [name, location] of named) {
      if (!name || added.has(name)) continue;
      added.set(name, empty());
      problems.warn('declared-empty', warning(name), location, `Fill it in ${path}.`);
    }
    if (added.size > 0) files.set(path, text ? withEntries(text, path, added) : printYaml(added));
  };
  declare(
    'acls.yaml',
    aclsIn(schema).filter(([name = '']) => !acls.has(name)),
    () => new Map(),
    (name) => `the ACL "${name}" is unknown, and is declared without rights for anybody`,
  );
  declare(
    'workflows.yaml',
    schema.types
      .map(({ workflow, location }): Named => [workflow, location])
      .filter(([name = '']) => !workflows.has(name) && name !== DEFAULT_WORKFLOW.name),
    () => new Map([['steps', [EDIT, LIVE]]]),
    (name) => `the workflow "${name}" is unknown, and is declared without routes`,
  );
  return files;
}

function aclsIn(schema: SchemaDefinition): Named[] {
  const definitions = [...definitionsIn(schema, schema.shared)];
  const holders = [
    ...schema.types.flatMap((type) => [type, ...type.assignments, ...(type.refinements ?? [])]),
    ...schema.relationships.flatMap(({ forward, backward, assignments }) => [
      forward,
      backward,
      ...assignments,
    ]),
    ...definitions.flatMap((one) => [one, ...(one.assignments ?? []), ...(one.link?.assignments ?? [])]),
  ];
  return [
    ...holders.map((holder): Named => [holder?.acl, holder?.location]),
    ...schema.types.map(({ defaultAcl, location }): Named => [defaultAcl, location]),
  ];
}

function withEntries(text: string, path: string, entries: PrintedMap): string {
  const document = new YamlDocument(text, path);
  for (const [name, value] of entries) document.keys.set(name, value);
  return document.text();
}
