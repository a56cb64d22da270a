import { ANONYMOUS, type Viewer } from '../../access/viewer.ts';
import { CorbelError, locateError } from '../../problems/error.ts';
import { fileSnippet, type Snippet } from '../../problems/snippet.ts';
import { compileField } from '../../script/compile.ts';
import { compileCypher } from '../../script/cypher/index.ts';
import type { Engine } from '../../script/engine.ts';
import { compileJavaScript } from '../../script/javascript/compile.ts';
import { rehearse } from '../../script/rehearsal.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import { viewerNamed } from '../../site/viewers.ts';
import type { Value } from '../../values/value.ts';
import { show } from '../console/show.ts';
import { badInput, textIn } from '../source/input.ts';
import { runApart } from '../source/run-apart.ts';
import type { ConsoleResult, Shown } from '../wire/console.ts';
import type { Call, Endpoint } from './endpoint.ts';

const MOST_LINES = 1000;
const COMPILERS = new Map<string, (engine: Engine, source: Snippet) => (scope: Scope) => Value>([
  ['structrscript', (engine, source) => compileField(engine, { source, strict: true })],
  ['javascript', (_engine, source) => compileJavaScript({ source, strict: true })],
  ['cypher', (engine, source) => compileCypher(engine, source, { strict: true })],
]);

/** Runs `source` in a `language`, `as` oneself, `visitor` or a user's id. Only `keep: true` keeps its writes. */
export const endpoints: Endpoint[] = [{ verb: 'POST', path: 'console', guard: 'code', answer: runSource }];

async function runSource(call: Call): Promise<ConsoleResult> {
  const input = await call.body();
  const { engine } = call.scope;
  const language = textIn(input, 'language');
  const compile = COMPILERS.get(language);
  if (!compile)
    throw badInput(`"${language}" is no language`, `Choose one of ${[...COMPILERS.keys()].join(', ')}.`);
  const source = fileSnippet('console', textIn(input, 'source'));
  const keeps = input.get('keep') === true;
  const lines: string[] = [];
  const log = (line: string): void => {
    if (lines.length <= MOST_LINES)
      lines.push(lines.length < MOST_LINES ? line : 'Further lines are left out.');
  };
  const viewer = viewerOf(call, textIn(input, 'as', ''));
  const start = performance.now();
  let hasWritten = false;
  const { result, problems } = runApart(call, { engine, viewer, purpose: 'script', log }, (outer) => {
    const scope = outer.with({
      strict: true,
      output: { print: (value) => log(outer.run.redact(outer.text(value))) },
    });
    const work = (): Shown => {
      const { version } = engine.graph;
      try {
        return show(scope, compile(engine, source)(scope));
      } catch (thrown) {
        throw explain(locateError(thrown, source.locate(0)));
      } finally {
        hasWritten = engine.graph.version !== version;
      }
    };
    return keeps ? inTransaction(scope, work) : rehearse(engine, () => inTransaction(scope, work));
  });
  const writes = hasWritten ? (keeps && result ? 'kept' : 'rolled-back') : 'none';
  return { value: result, log: lines, problems, writes, milliseconds: Math.round(performance.now() - start) };
}

function viewerOf({ exchange, scope }: Call, name: string): Viewer {
  if (name === '') return exchange.identity.viewer;
  return name === 'visitor' ? ANONYMOUS : viewerNamed(scope.engine.graph, name);
}

/** A run that is rolled back is a rehearsal, whose refusals speak of previews. */
function explain(error: CorbelError): CorbelError {
  if (error.code !== 'not-in-preview') return error;
  const details = { location: error.location, hint: 'Switch on "Keep writes".' };
  return new CorbelError(error.code, 'a run that is rolled back calls no other server', details);
}
