import type { Recorder } from '../graph/reads.ts';
import { imagesOf } from '../media/images.ts';
import { renderPage } from '../render/document.ts';
import { FRONTEND_PATH } from '../render/events/script.ts';
import { pageUrl } from '../render/urls/address.ts';
import type { PageTarget } from '../render/urls/target.ts';
import type { PageNote } from './incremental/memory.ts';
import { type Job, reporting, visitorScope } from './job.ts';
import { PageLinks } from './page-links.ts';
import { saveSize } from './saved-sizes.ts';
import type { Found, Targets } from './targets.ts';

/** One page to write. */
export interface Visit {
  target: PageTarget;
  locale: string;
  /** The file in the output. */
  file: string;
  /** Whether the page is also at another URL, or is an error page, and so no entry for the sitemap. */
  isCopy: boolean;
  /** Its `PageNote.subject`, once that has been worked out. */
  subject: string | undefined;
}

/** What the rest of a build takes from a page. */
export interface Outcome extends Omit<PageNote, 'subject' | 'reads'> {
  lookups: readonly Found[];
  links: readonly Found[];
}

const NONE: readonly never[] = [];

/** Renders a page as a visitor. There is no text if it is absent or has failed. */
export function renderVisit(
  job: Job,
  { target, locale }: Visit,
  targets: Targets,
  recorder: Recorder | undefined,
): { text: string | undefined; outcome: Outcome } {
  const { engine } = job.site;
  const scope = visitorScope(job, locale, pageUrl(engine.settings, target, locale));
  const follower = new PageLinks(job, targets, locale);
  const render = (): string | undefined =>
    reporting(job, target.page.location, () => renderPage(scope, target, follower));
  const { result: text, requested } = imagesOf(engine).watch(() =>
    recorder ? recorder.during(render) : render(),
  );
  // A page that answers "not found" by itself, such as one past the end of a list, is no page.
  const isAbsent = (scope.run.response.status ?? 200) >= 400 && target.path !== '/404.html';
  const { lookups, links } = follower.found;
  const { deadLinks } = follower;
  return {
    text: isAbsent ? undefined : text,
    outcome: {
      lookups,
      links,
      deadLinks: deadLinks.length > 0 ? deadLinks : NONE,
      sizes: requested.length > 0 ? requested.map(saveSize) : NONE,
      isAbsent,
      usesFrontend: !isAbsent && !!text?.includes(FRONTEND_PATH),
    },
  };
}
