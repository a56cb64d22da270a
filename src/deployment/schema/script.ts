import { type Snippet, trimSnippet } from '../../problems/snippet.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { ScriptField } from '../../schema/definitions.ts';
import { describe } from '../yaml/fields.ts';
import type { YamlScalar, YamlValue } from '../yaml.ts';
import type { SchemaReading } from './reading.ts';

/** A script that is written in place, or that is kept in a `./file` below the schema folder. */
export function readScript(yaml: YamlValue | undefined, reading: SchemaReading): ScriptField | undefined {
  if (!yaml) return undefined;
  if (yaml.kind !== 'scalar') {
    const message = `a script must be text, but YAML reads this as ${describe(yaml)}`;
    reading.problems.error('bad-script', message, yaml.location, 'Put it in quotes, or in a "|" block.');
    return undefined;
  }
  const source = /^\.\.?\/[^\n]+$/.test(yaml.text) ? readScriptFile(yaml, reading) : yaml.snippet;
  return source && { source: trimSnippet(source), strict: true };
}

function readScriptFile(
  { text, location }: YamlScalar,
  { folder, problems }: SchemaReading,
): Snippet | undefined {
  const path = text.replace(/^\.\//, '');
  if (!folder.has(path)) {
    const hint = didYouMean(
      text,
      folder.list().map((file) => `./${file}`),
    );
    problems.error('missing-file', `no file "${text}" in the schema folder`, location, hint);
    return undefined;
  }
  const file = folder.read(path);
  if (!file || !/\.m?js$/i.test(path) || /^\s*\{[\s\S]*\}\s*$/.test(file.text)) return file;
  // A JavaScript file needs no braces to say what it is.
  const last = file.text.length;
  return { text: `{${file.text}\n}`, locate: (at) => file.locate(Math.min(Math.max(at - 1, 0), last)) };
}
