import { CorbelError, locateError } from '../problems/error.ts';
import type { Location, Problem } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import type { Scope } from '../script/scope.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import type { Claims } from './claims.ts';
import type { Output } from './output.ts';

/** What the stages of one build share. */
export interface Job {
  site: LoadedSite;
  problems: Problems;
  claims: Claims;
  /** Undefined in a trial, which renders everything and writes nothing. */
  output: Output | undefined;
  /** The server that will run the site, if one is known to. */
  server?: { answers(path: string): boolean } | undefined;
  progress(done: number, total: number, stage: string): void;
}

/** A fresh run as an anonymous visitor, at a root-relative URL. */
export function visitorScope({ site, problems, server }: Job, locale?: string, url?: string): Scope {
  const address =
    url === undefined ? undefined : new URL(url, site.engine.settings.url ?? 'http://localhost');
  const request = address && { url: address, params: address.searchParams, headers: NO_HEADERS };
  const report = (problem: Problem): void => {
    if (!server || problem.code !== 'needs-server') problems.add(problem);
  };
  return site.scope({ purpose: 'build', locale, request, report });
}

const NO_HEADERS = new Headers();

/** Does a part of the build. A mistake in the site is reported, and gives undefined so that the rest goes on. */
export function reporting<Result>(
  { problems }: Job,
  location: Location | undefined,
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    problems.add(locateError(error, location).toProblem());
    return undefined;
  }
}
