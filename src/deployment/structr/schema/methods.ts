import type { Problems } from '../../../problems/problems.ts';
import type { Snippet } from '../../../problems/snippet.ts';
import { lifecycleEventOf } from '../../../schema/compile-methods.ts';
import type { MethodDefinition, Parameter, ScriptField } from '../../../schema/definitions.ts';
import type { Folder } from '../../folder.ts';
import type { Json } from '../json.ts';
import { existingFile } from '../paths.ts';
import { warnOfLanguage } from '../scripts.ts';

/** Where a schema is read from, and where its problems go. */
export interface SchemaSource {
  /** The schema folder. */
  folder: Folder;
  problems: Problems;
}

/** The methods and overloads of a type, without those in Java, which are Structr's own. */
export function authorsMethods(type: Json): [string, Json][] {
  return type
    .get('methods')
    .entries()
    .flatMap(([name, entry]) =>
      (Array.isArray(entry.value) ? entry.items() : [entry]).map((one): [string, Json] => [name, one]),
    )
    .filter(([, method]) => method.get('codeType').text !== 'java');
}

/** The methods of a type. Scripts call a method by its name alone, so only the first overload is kept. */
export function readMethods(source: SchemaSource, type: Json): MethodDefinition[] {
  const names = new Set<string>();
  return authorsMethods(type).flatMap(([name, entry]) => {
    if (names.has(name) && !lifecycleEventOf(name)) {
      const message = `the method "${name}" has several overloads, of which only the first is called`;
      source.problems.warn('not-supported', message, entry.location, 'Give each a name of its own.');
      return [];
    }
    names.add(name);
    return readMethod(source, name, entry) ?? [];
  });
}

/** One method, or undefined if it is Structr's own or has no name. */
export function readMethod(
  source: SchemaSource,
  name: string | undefined,
  entry: Json,
): MethodDefinition | undefined {
  if (entry.get('codeType').text === 'java') return undefined;
  const { location } = entry;
  if (name === undefined) {
    source.problems.warn('bad-export', 'a method has no "name", and is left out', location);
    return undefined;
  }
  const parameters = readParameters(entry.get('parameters'));
  const script = readScript(source, entry.get('source'), entry.get('wrapJsInMain'), `.${parameters.length}`);
  return {
    name,
    location,
    tolerant: true,
    script: script ?? { source: { text: '', locate: () => location }, strict: false },
    isStatic: entry.get('isStatic').isTrue,
    isPrivate: entry.get('isPrivate').isTrue,
    returnRawResult: entry.get('returnRawResult').isTrue,
    httpVerb: entry.get('httpVerb').text?.toUpperCase() ?? 'POST',
    parameters,
    summary: entry.get('summary').text ?? entry.get('comment').text,
    tags: entry.get('tags').words,
  };
}

/** A script that stands in the JSON, or in the file that it names. A file's name may also end in `suffix`. */
export function readScript(
  source: SchemaSource,
  field: Json,
  wraps: Json,
  suffix = '',
): ScriptField | undefined {
  const body = field.text?.startsWith('./') ? readBody(source, field, suffix) : field.snippet;
  if (!body) return undefined;
  const isRunnable = !warnOfLanguage(body, source.problems);
  return {
    source: isRunnable ? body : { ...body, text: '' },
    strict: false,
    wrapInMain: wraps.value === null ? undefined : wraps.isTrue,
  };
}

function readBody({ folder, problems }: SchemaSource, field: Json, suffix: string): Snippet {
  const wanted = field.text?.slice(2) ?? '';
  const path = existingFile(folder, wanted) ?? existingFile(folder, wanted + suffix);
  if (path === undefined) {
    const message = `the schema folder has no file "${field.text}", so this script is empty`;
    problems.warn('missing-file', message, field.location);
  }
  return (path === undefined ? undefined : folder.read(path)) ?? { text: '', locate: () => field.location };
}

function readParameters(parameters: Json): Parameter[] {
  const named = parameters.items().map((item): [string, Json] => [item.get('name').text ?? '', item]);
  const indexOf = (entry: Json): number =>
    Number(entry.get('parameterIndex').text ?? entry.get('index').text ?? 0);
  return [...parameters.entries(), ...named]
    .sort(([, a], [, b]) => indexOf(a) - indexOf(b))
    .map(([name, entry]) => ({ name, type: entry.get('parameterType').text ?? 'String' }));
}
