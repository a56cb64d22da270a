import type { Viewer } from '../../access/viewer.ts';
import { locateError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import { startRun } from '../../script/start.ts';
import type { Call } from '../api/endpoint.ts';
import type { SourceProblem } from '../wire/source.ts';

interface Setting {
  engine: Engine;
  viewer: Viewer;
  purpose: 'page' | 'script';
  log?: (line: string) => void;
}

/**
 * Does some work in a run that has the request's locale but neither its session nor its headers, and gives
 * what failed as problems. The result is then null.
 */
export function runApart<Result>(
  call: Call,
  { engine, viewer, purpose, log = () => {} }: Setting,
  work: (scope: Scope) => Result,
): { result: Result | null; problems: SourceProblem[] } {
  const problems = new Problems();
  const url = new URL(`${engine.settings.base}/`, call.exchange.url);
  const scope = startRun(engine, viewer, {
    purpose,
    log,
    locale: call.scope.run.locale,
    request: { url, params: url.searchParams, headers: new Headers() },
    report: (problem) => problems.add(problem),
  });
  try {
    return { result: work(scope), problems: problems.list() };
  } catch (thrown) {
    scope.run.report(locateError(thrown, undefined).toProblem());
    return { result: null, problems: problems.list() };
  }
}
