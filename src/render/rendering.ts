import { attempt } from '../graph/transaction.ts';
import { CorbelError, locateError } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import { LimitError } from '../script/limits.ts';
import type { Run } from '../script/run.ts';
import type { Scope } from '../script/scope.ts';
import type { Markup, Value } from '../values/value.ts';
import type { Search } from './parts/probe.ts';
import type { Part, Reference } from './tree.ts';
import type { PageTarget } from './urls/target.ts';

/** What one run knows of the page that it renders. */
export interface Rendering {
  /** Unset outside of a page, as in a method that calls `include`. */
  target: PageTarget | undefined;
  current: Value;
  /** Whether the output goes through `finishLinks`, and failures are collected instead of thrown. */
  isDocument: boolean;
  /** The URL that `urlOf` gave last. It is complete, so `finishLinks` must leave it alone. */
  madeUrl: string | undefined;
  /** The first failure in hand-written markup. Rendering goes on, so that one run reports them all. */
  failure: CorbelError | undefined;
  /** Set while a page is rendered only to learn what it shows. What its scripts write is then taken back. */
  isTrial?: boolean;
  /** Set while a trial looks for the place of one part. */
  search?: Search | undefined;
  /** The part that was asked for alone, and so is not put off again if it loads lazily. */
  partial?: Part;
}

export function renderingOf(run: Run): Rendering {
  return run.local(newRendering);
}

function newRendering(): Rendering {
  return { target: undefined, current: null, isDocument: false, madeUrl: undefined, failure: undefined };
}

/** A use of a hand-written template that is being rendered, inside those that led to it. */
export interface Frame {
  /** The tag that uses it. Handlebars and Astro have none, and give finished `content` as the children. */
  instance?: Reference;
  content?: Markup | undefined;
  outer: Frame | undefined;
}

export function frameOf(scope: Scope): Frame | undefined {
  return scope.frame as Frame | undefined;
}

/** Whether a failure is an `assert` that ends the page with its status. One with a hint was given no status. */
export function isAbort(thrown: unknown): thrown is CorbelError & { code: 'assertion-failed' } {
  return thrown instanceof CorbelError && thrown.code === 'assertion-failed' && !thrown.hint;
}

/** Runs one script of a page. If it fails, its changes are taken back, it is reported, and the result is undefined. */
export function tolerate<Result>(
  scope: Scope,
  { strict, location }: { strict: boolean; location: Location },
  work: () => Result,
): Result | undefined {
  try {
    return attempt(scope.data.graph, work);
  } catch (thrown) {
    const error = locateError(thrown, location);
    const rendering = renderingOf(scope.run);
    if (error instanceof LimitError || (rendering.isDocument ? isAbort(error) : strict)) throw error;
    if (strict) rendering.failure ??= error;
    scope.run.report(error.toProblem(strict ? 'error' : 'warning'));
    return undefined;
  }
}
