import { noteVolatile } from '../../graph/reads.ts';
import { CorbelError, locateError } from '../../problems/error.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { EntityType, Schema } from '../../schema/schema.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { compileHoles, maskScripts } from '../embedded.ts';
import type { Engine } from '../engine.ts';
import type { Scope } from '../scope.ts';
import { compileProgram, type Program } from './program.ts';

/** A compiled query. One column gives its values, and several give records. */
export type CypherQuery = (scope: Scope, parameters?: ValueMap) => Value[];

/**
 * Compiles a query of the site's own code. Its mistakes are thrown, with their location, when it runs.
 * `self` is the type of the variable `this`, in the query of a Cypher property.
 */
export function compileCypher(
  engine: Engine,
  query: Snippet,
  { strict, self }: { strict: boolean; self?: EntityType },
): CypherQuery {
  const prepare = (): CypherQuery => {
    const masked = maskScripts(query);
    const program = compileProgram(engine.graph.schema, masked, self);
    const readHoles = compileHoles(engine, query, masked.holes, strict);
    return (scope, parameters = new Map()) => {
      raiseDoubts(scope, program, strict);
      noteVolatile();
      return program.run(scope, parameters, readHoles(scope));
    };
  };
  let run: CypherQuery | undefined;
  return (scope, parameters) => {
    try {
      run ??= prepare();
      return run(scope, parameters);
    } catch (error) {
      throw error instanceof CorbelError ? locateError(error, query.locate(0)) : error;
    }
  };
}

const recentPrograms = (): Map<string, Program> => new Map();
const MAX_RECENT = 200;

/** Runs a query that a script made. Its text may hold data, so a `${}` in it is never evaluated. */
export function runCypherText(scope: Scope, text: string, parameters: ValueMap): Value[] {
  const programs = scope.engine.shared(recentPrograms);
  const program =
    programs.get(text) ??
    compileProgram(scope.data.schema, { syntax: text, holes: [], locate: () => undefined });
  if (programs.size >= MAX_RECENT) programs.clear();
  programs.set(text, program);
  raiseDoubts(scope, program, scope.strict);
  noteVolatile();
  return program.run(scope, parameters, []);
}

/** The mistakes that a query has whatever the data. */
export function checkCypher(schema: Schema, query: Snippet): CorbelError[] {
  try {
    return compileProgram(schema, maskScripts(query), ownerOf(schema, query)).doubts;
  } catch (error) {
    if (error instanceof CorbelError) return [error];
    throw error;
  }
}

/** An unknown label fails a strict query. In a lenient one it matches nothing, with a warning. */
function raiseDoubts(scope: Scope, { doubts }: Program, strict: boolean): void {
  for (const { code, message, hint, location } of doubts) {
    if (code !== 'unknown-type') continue;
    if (strict) throw new CorbelError(code, message, { hint, location });
    scope.run.report({ level: 'warning', code, message, hint, location: location ?? scope.run.place?.() });
  }
}

/** The type that declares the Cypher property with this query, if it is a property's. */
function ownerOf(schema: Schema, query: Snippet): EntityType | undefined {
  const properties = [...schema.types.values()].flatMap((type) => [...type.properties.values()]);
  return properties.find(
    (property) => property.kind === 'value' && property.definition.read?.source === query,
  )?.declaredBy;
}
