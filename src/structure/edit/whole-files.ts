import { dirname, join, resolve, sep } from 'node:path';
import { isYamlNamed } from '../../deployment/yaml/file.ts';
import { CorbelError } from '../../problems/error.ts';
import type { WriteFiles } from '../operation.ts';
import type { Editing, Effect } from './editing.ts';
import { typeNamed } from './resolve.ts';

const SECURITY_FILES = ['acls', 'workflows'];

/** Replaces or deletes whole files of the schema. */
export function writeFiles({ files, schema }: Editing, operation: WriteFiles): Effect {
  const { projectDir, contentDir, schemaDirs } = files.layout;
  for (const [path, text] of Object.entries(operation.files)) {
    const file = resolve(projectDir, path);
    const isSchema = schemaDirs.includes(dirname(file)) && /[\\/]\w+\.ya?ml$/i.test(file);
    const isScript = /\.m?js$/i.test(file) && schemaDirs.some((dir) => file.startsWith(dir + sep));
    const isKnown = isSchema || (isScript && !!files.overlay.read(file));
    if (!isKnown && !SECURITY_FILES.some((name) => isYamlNamed(file, join(contentDir, 'security', name)))) {
      throw new CorbelError('bad-path', `"${path}" is not a file of the schema`, {
        hint: 'Name a YAML file in the schema folder, or acls.yaml or workflows.yaml in security/.',
      });
    }
    if (text === null) files.overlay.write(file, null);
    else files.edit(file, () => text.replace(/\r\n?/g, '\n'));
  }
  const present = (operation.deleteInstancesOf ?? []).filter((name) => schema.types.has(name));
  return { emptied: present.map((name) => typeNamed(schema, name)) };
}
