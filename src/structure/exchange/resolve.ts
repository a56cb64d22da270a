import { checkTypeName } from '../../deployment/schema/keys.ts';
import { CORBEL_TYPES } from '../../deployment/structr/schema/stock.ts';
import type { Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import { compileSchema } from '../../schema/compile.ts';
import type { SchemaDefinition } from '../../schema/definitions.ts';
import type { SchemaEnvironment } from '../../schema/property-types/property-type.ts';
import { type Declarations, declarationsOf, definitionOf, typesIn } from './declarations.ts';
import type { Incoming } from './incoming.ts';
import { checkExtent } from './limits.ts';
import { mergeIncoming } from './merge.ts';
import { originOf, setFrom } from './origins.ts';
import { definitionsIn } from './select.ts';

/** The part of a schema that YAML files declare, or with `fromStructr` the part that a `schema.json` does. */
export function partOf(schema: SchemaDefinition, fromStructr = false): SchemaDefinition {
  const fits = ({ tolerant = false }: { tolerant?: boolean }): boolean => tolerant === fromStructr;
  return {
    types: schema.types.filter(fits),
    relationships: schema.relationships.filter(fits),
    functions: schema.functions.filter(fits),
    shared: fromStructr ? [] : (schema.shared ?? []),
  };
}

/** What the YAML files of a schema declare after an import. It is only sound if no error has been reported. */
export function resolveImport(
  current: SchemaDefinition,
  incoming: Incoming,
  { start, environment, problems }: { start: Location; environment: SchemaEnvironment; problems: Problems },
): SchemaDefinition {
  const [own, structr] = [partOf(current), partOf(current, true)];
  const foreign = new Set(structr.types.map(({ name }) => name).filter((name) => !CORBEL_TYPES.has(name)));
  for (const [name] of typesIn(incoming.declarations)) {
    const location = originOf(incoming.declarations, name) ?? start;
    const hint = 'Turn the site into hand-written files first, with "corbel import".';
    if (foreign.has(name))
      problems.error('bad-import', `${name} is declared in the site's schema.json`, location, hint);
    else if (!/^[A-Z]\w*$/.test(name)) {
      const rule = 'Start with a capital letter, and go on with letters, digits and _.';
      problems.error('bad-name', `"${name}" cannot be the name of a type`, location, rule);
    }
  }
  const merged = mergeIncoming(declarationsOf(own), incoming, problems);
  if (problems.hasErrors) return own;
  checkExtent(merged, start);
  const read = definitionOf(merged, problems);
  const isKnown = (name: string): boolean => merged.has(name) || foreign.has(name) || CORBEL_TYPES.has(name);
  for (const { to, name, location = start } of definitionsIn(read, read.shared)) {
    if (!to || isKnown(to) || incoming.deletes?.has(to) || !checkTypeName(to, location, problems)) continue;
    const message = `"${name}" links to ${to}, which is not in the file, and is declared without properties`;
    problems.warn('declared-empty', message, location, `Import ${to} too.`);
    setFrom(merged, to, new Map(), location);
  }
  checkCase(merged, problems);
  const result = definitionOf(merged, problems);
  const whole = {
    ...result,
    types: [...structr.types, ...result.types],
    relationships: [...structr.relationships, ...result.relationships],
  };
  if (!problems.hasErrors) compileSchema(whole, environment, problems);
  return result;
}

/** On many systems, two file names that differ only in case are one file. */
function checkCase(declarations: Declarations, problems: Problems): void {
  const byLowerCase = new Map<string, string>();
  for (const [name] of typesIn(declarations)) {
    const [twin, location] = [byLowerCase.get(name.toLowerCase()), originOf(declarations, name)];
    if (twin && location)
      problems.error(
        'bad-name',
        `${name} and ${twin} differ only in case`,
        location,
        'Rename one of the two.',
      );
    byLowerCase.set(name.toLowerCase(), name);
  }
}
