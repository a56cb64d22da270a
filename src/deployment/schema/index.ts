import { formatLocation, startOf } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { MethodDefinition, SchemaDefinition, TypeDefinition } from '../../schema/definitions.ts';
import type { Folder } from '../folder.ts';
import { entriesOf } from '../yaml/fields.ts';
import { readYamlFile } from '../yaml/file.ts';
import type { YamlEntry, YamlValue } from '../yaml.ts';
import { checkTypeName, schemaFields } from './keys.ts';
import { readMethods } from './method.ts';
import type { SchemaReading } from './reading.ts';
import { joinLinks, type LinkDeclaration } from './relationships.ts';
import { SharedDefinitions } from './shared.ts';
import { readType } from './type.ts';

const [SHARED, FUNCTIONS] = ['_shared', '_functions'];
const SHARED_KEYS = ['properties', 'groups', 'methods', 'functions'];

/** Reads the YAML files of a schema folder. Whatever is broken is reported and left out. */
export function readYamlSchema(folder: Folder, problems: Problems): SchemaDefinition {
  const paths = findSchemaFiles(folder, problems);
  const read = (name: string): YamlValue | undefined => readYamlFile(folder, paths.get(name), problems);
  const sharedFile = schemaFields(read(SHARED), '_shared.yaml', SHARED_KEYS, problems);
  const reading = new SharedDefinitions(sharedFile, folder);
  const shared = reading.all();
  const functions = [
    ...sharedFile.map('methods'),
    ...sharedFile.map('functions'),
    ...entriesOf(read(FUNCTIONS), 'this file', problems),
  ];
  const types: TypeDefinition[] = [];
  const links: LinkDeclaration[] = [];
  for (const [name, path] of paths) {
    const location = startOf(folder.shown(path));
    if (name === SHARED || name === FUNCTIONS) continue;
    if (name.startsWith('_')) {
      const hint = didYouMean(name, [SHARED, FUNCTIONS]) ?? `Only ${SHARED} and ${FUNCTIONS} start with "_".`;
      problems.error('bad-name', `"${name}" is not a schema file`, location, hint);
    } else if (checkTypeName(name, location, problems)) {
      const declared = readType(name, location, read(name), reading);
      types.push(declared.type);
      links.push(...declared.links);
    }
  }
  return {
    types,
    shared,
    relationships: joinLinks(links, problems),
    functions: readFunctions(functions, reading),
  };
}

/** The paths of the YAML files, by their names without the ending. */
function findSchemaFiles(folder: Folder, problems: Problems): Map<string, string> {
  const paths = new Map<string, string>();
  for (const path of folder.list().filter((file) => /\.ya?ml$/i.test(file) && !file.startsWith('.'))) {
    const name = path.slice(0, path.lastIndexOf('.'));
    const location = startOf(folder.shown(path));
    const twin = paths.get(name);
    if (twin) {
      problems.error(
        'duplicate-file',
        `${folder.shown(twin)} declares ${name} too`,
        location,
        'Merge the two.',
      );
    } else if (path.includes('/')) {
      problems.warn(
        'unread-file',
        'this file is not read',
        location,
        'Move it to the top of the schema folder.',
      );
    } else paths.set(name, path);
  }
  return paths;
}

function readFunctions(entries: YamlEntry[], reading: SchemaReading): MethodDefinition[] {
  const byName = new Map<string, YamlEntry>();
  for (const entry of entries) {
    const first = byName.get(entry.key);
    if (first) {
      const message = `the function "${entry.key}" is also declared at ${formatLocation(first.location)}`;
      reading.problems.error('duplicate-function', message, entry.location, 'Rename one of the two.');
    } else byName.set(entry.key, entry);
  }
  return readMethods([...byName.values()], reading);
}
