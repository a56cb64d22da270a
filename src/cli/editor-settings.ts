import type { FILE_SCHEMAS } from '../structure/json-schema/index.ts';
import { manifest } from './package.ts';

/** The files that each of the shipped JSON Schemas describes. */
const FILES: Record<keyof typeof FILE_SCHEMAS, string> = {
  type: 'schema/[A-Z]*',
  shared: 'schema/_shared',
  functions: 'schema/_functions',
  site: 'content/site',
  groups: 'content/security/groups',
  acls: 'content/security/acls',
  workflows: 'content/security/workflows',
};

/** The setting `yaml.schemas` of the YAML language server, for the schemas in the installed package. */
export function shippedSchemas(): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(FILES).map(([name, stem]) => [
      `./node_modules/${manifest.name}/lib/json-schemas/${name}.json`,
      yamlFiles(stem),
    ]),
  );
}

/** The patterns for both endings of a YAML file. */
export function yamlFiles(stem: string): string[] {
  return [`${stem}.yaml`, `${stem}.yml`];
}
