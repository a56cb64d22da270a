import { noteVolatile } from '../graph/reads.ts';
import { CorbelError, locateError } from '../problems/error.ts';
import type { Location, Problem } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import type { ScriptRequest } from '../script/run.ts';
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
  const request = url === undefined ? undefined : new PageRequest(url, site.engine.settings.url);
  const report = (problem: Problem): void => {
    // A page with a problem is rendered every time, so that the problem is told every time.
    noteVolatile();
    if (!server || problem.code !== 'needs-server') problems.add(problem);
  };
  return site.scope({ purpose: 'build', locale, request, report });
}

/** Few pages look at their request, so its parts are made on demand. `Headers` alone loads all of Node's `fetch`. */
class PageRequest implements ScriptRequest {
  readonly #path: string;
  readonly #origin: string;
  #url: URL | undefined;

  constructor(path: string, origin = 'http://localhost') {
    this.#path = path;
    this.#origin = origin;
  }

  get url(): URL {
    this.#url ??= new URL(this.#path, this.#origin);
    return this.#url;
  }

  get params(): URLSearchParams {
    return this.url.searchParams;
  }

  get headers(): Headers {
    return new Headers();
  }
}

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
    noteVolatile();
    problems.add(locateError(error, location).toProblem());
    return undefined;
  }
}
