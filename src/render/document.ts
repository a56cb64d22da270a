import { locateError } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import { isRehearsing } from '../script/rehearsal.ts';
import type { Scope } from '../script/scope.ts';
import { doomTransaction, inTransaction } from '../script/transaction.ts';
import { rendererOf } from './renderer.ts';
import { isAbort, renderingOf } from './rendering.ts';
import { capture, type Render } from './steps.ts';
import { type LinkFollower, linkFinisher } from './urls/links.ts';
import { COMPLETE, mapCssLinks, mapLinks } from './urls/scan-links.ts';
import { mediaTypeOf, type PageTarget } from './urls/target.ts';

/** The finished text of a page. Throws its first failure; all of them have gone to the run's `report`. */
export function renderPage(outer: Scope, target: PageTarget, follower?: LinkFollower): string {
  Object.assign(renderingOf(outer.run), { target, current: target.current });
  let scope = outer.with({ self: target.page.entity });
  for (const [name, value] of target.params) scope = scope.bind(name, value);
  const render = rendererOf(scope.engine).renderPage(target.page);
  return renderDocument(scope, render, mediaTypeOf(target.page), target.page.location, follower);
}

/** Renders a page for what it shows, and keeps nothing: no change to the data, and no header. */
export function tryPage(scope: Scope, target: PageTarget): void {
  const rendering = renderingOf(scope.run);
  rendering.isTrial = true;
  try {
    renderPage(scope, target);
  } finally {
    rendering.isTrial = false;
    Object.assign(scope.run.response, { status: undefined, headers: [] });
  }
}

/** Renders in a transaction of its own, and finishes the links. */
export function renderDocument(
  scope: Scope,
  render: Render,
  mediaType: string,
  location: Location | undefined,
  follower?: LinkFollower,
): string {
  const rendering = renderingOf(scope.run);
  rendering.isDocument = true;
  const { locale } = scope.run;
  try {
    const text = inTransaction(scope, () => {
      if (rendering.isTrial) doomTransaction(scope);
      const written = capture(render, scope);
      // A preview of unfinished content shows what it can.
      if (rendering.failure && !isRehearsing(scope.engine)) throw rendering.failure;
      return written;
    });
    // `setLocale` changes the language of the texts, but not which copy of the site the links stay in.
    scope.run.locale = locale;
    return finishLinks(scope, text, mediaType, follower);
  } catch (thrown) {
    const error = locateError(thrown, location);
    const isAnswer = isAbort(error) && error.status < 500;
    // A build has no file for a page that refuses its visitor.
    if (isAnswer && follower && error.status >= 400) {
      scope.run.response.status = error.status;
      return '';
    }
    if (!isAnswer) scope.run.report(error.toProblem());
    throw error;
  }
}

/** Completes the internal URLs of HTML, XML or CSS. */
export function finishLinks(scope: Scope, text: string, mediaType: string, follower?: LinkFollower): string {
  const { base, locales, trailingSlash } = scope.engine.settings;
  const hasWork = follower || base || trailingSlash !== 'ignore' || scope.run.locale !== locales[0];
  const mapAll = mediaType === 'text/css' ? mapCssLinks : /html|xml/.test(mediaType) ? mapLinks : undefined;
  const finished = hasWork && mapAll ? mapAll(text, linkFinisher(scope, follower)) : text;
  return finished.includes(COMPLETE) ? finished.replaceAll(COMPLETE, '') : finished;
}
