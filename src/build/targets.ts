import { pathOf } from '../graph/files.ts';
import { noteVolatile, type Recorder } from '../graph/reads.ts';
import { VARIANT_FOLDER } from '../media/variant.ts';
import type { Find } from '../render/urls/links.ts';
import { routerOf } from '../render/urls/router.ts';
import type { PageTarget, Target } from '../render/urls/target.ts';
import type { Lookup } from './incremental/memory.ts';
import { type Job, visitorScope } from './job.ts';

/** A look-up with what it found. */
export interface Found extends Lookup {
  target: Target | undefined;
  /** Whether it is a page that the build starts from anyway. */
  isSeed: boolean;
}

/** What came of finishing one link. */
export interface Finished {
  url: string;
  lookups: Found[];
  /** The look-up that gave the page which it leads to. */
  link: Found | undefined;
  deadLink: [path: string, written: string] | undefined;
}

/** What the paths that pages link to stand for. Each is worked out once. */
export class Targets {
  readonly #recorder: Recorder;
  readonly #byTarget = new Map<Target, Found>();
  readonly #byLocale = new Map<string, Map<string, Found>>();
  readonly #expected = new Map<string, Map<string, PageTarget>>();
  readonly #finished = new Map<string, Map<string, Finished>>();

  /** A page depends on the answers only, so what look-ups read goes to this recorder and not to the page's. */
  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Notes the page of an instance, which links are likely to lead to. */
  expect(target: PageTarget, locale: string): void {
    const byPath = this.#expected.get(locale) ?? new Map<string, PageTarget>();
    if (!byPath.has(target.path)) byPath.set(target.path, target);
    this.#expected.set(locale, byPath);
  }

  /** Without `find`, the path is resolved for a new visitor. */
  lookUp(job: Job, locale: string, path: string, find?: Find): Found {
    const byPath = this.#byLocale.get(locale) ?? new Map<string, Found>();
    const known = byPath.get(path);
    if (known) return known;
    const found = this.#recorder.during((): Found => {
      const likely = this.#expected.get(locale)?.get(path.endsWith('/') ? path.slice(0, -1) : path);
      const target = find
        ? find(likely)
        : routerOf(job.site.engine).resolve(visitorScope(job, locale), path, likely);
      // Which sizes of an image exist depends on the pages before.
      if (path.startsWith(VARIANT_FOLDER)) noteVolatile();
      return { locale, path, answer: answerOf(target, path), target, isSeed: !!likely && target === likely };
    });
    this.#byLocale.set(locale, byPath.set(path, found));
    if (found.target) this.#byTarget.set(found.target, found);
    return found;
  }

  /** The links that pages of a locale have held so far, by how they are written. */
  finishedIn(locale: string): Map<string, Finished> {
    const finished = this.#finished.get(locale) ?? new Map<string, Finished>();
    this.#finished.set(locale, finished);
    return finished;
  }

  /** The look-up that gave a target. */
  finderOf(target: Target): Found {
    return this.#byTarget.get(target) as Found;
  }
}

function answerOf(target: Target | undefined, path: string): string {
  if (!target) return '';
  if (target.kind === 'file') return `file ${pathOf(target.file)}`;
  if (target.kind === 'image') return `image ${target.variant.path}`;
  // The path that was asked for, but for a last slash, goes without saying.
  const isPlain = target.path === path || `${target.path}/` === path;
  return isPlain ? target.page.entity.id : target.page.entity.id + target.path;
}
