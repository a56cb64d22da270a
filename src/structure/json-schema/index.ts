import { FUNCTIONS_FILE, SHARED_FILE, TYPE_FILE } from './schema-files.ts';
import { ACLS_FILE, GROUPS_FILE, WORKFLOWS_FILE } from './security-files.ts';
import { SITE_FILE } from './site-file.ts';

/** The JSON Schemas of the YAML files, by the names under which the package ships them. */
export const FILE_SCHEMAS = {
  type: TYPE_FILE,
  shared: SHARED_FILE,
  functions: FUNCTIONS_FILE,
  site: SITE_FILE,
  groups: GROUPS_FILE,
  acls: ACLS_FILE,
  workflows: WORKFLOWS_FILE,
};
