import type { Entity } from '../graph/entity.ts';
import type { Location } from '../problems/problem.ts';
import type { Snippet } from '../problems/snippet.ts';
import { didYouMean } from '../problems/suggest.ts';
import { type Part, walkParts } from '../render/tree.ts';
import { splitLocale } from '../render/urls/address.ts';
import { routerOf } from '../render/urls/router.ts';
import type { PageTarget } from '../render/urls/target.ts';
import { Translations } from '../schema/translations.ts';
import { type Job, visitorScope } from './job.ts';

/** Past this many, looking for the nearest URL to each would take longer than the build. */
const MOST_HINTS = 50;
/** What a server answers, and no build has. */
const SERVED = /^\/(structr|api|admin|confirm_registration|reset-password)(\/|$)/;

/** Collects the internal links that lead to nothing, and finds where each is written. */
export class DeadLinks {
  readonly #job: Job;
  readonly #links = new Map<string, { path: string; written: string; on: PageTarget }>();

  constructor(job: Job) {
    this.#job = job;
  }

  note(path: string, written: string, on: PageTarget): void {
    const key = `${path} ${on.page.entity.id}`;
    if (!this.#links.has(key)) this.#links.set(key, { path, written, on });
  }

  /** Warns of those that nothing else in the output has come to answer. `listPaths` gives the suggestions. */
  report(listPaths: () => string[]): void {
    const { claims, problems, site } = this.#job;
    const dead = [...this.#links.values()].filter(({ path }) => !claims.has(path) && !this.#isServed(path));
    const paths = dead.length > 0 ? listPaths() : [];
    const missingImages = problems.list().filter(({ code }) => code === 'missing-image');
    const told = new Set(missingImages.map(({ location, message }) => `${location?.file} ${message}`));
    for (const [index, { path, written, on }] of dead.entries()) {
      const location = this.#locate(written, on);
      if (told.has(`${location.file} no image "${path}"`)) continue;
      const near =
        index < MOST_HINTS ? didYouMean(splitLocale(site.engine.settings, path).path, paths) : undefined;
      const hint = near ?? 'Mend the link, or make the page or file public.';
      problems.warn(
        'dead-link',
        `the link "${written}" leads to nothing that a visitor can see`,
        location,
        hint,
      );
    }
  }

  #isServed(fullPath: string): boolean {
    const { site, server } = this.#job;
    const { path } = splitLocale(site.engine.settings, fullPath);
    if (SERVED.test(path) || server?.answers(fullPath)) return true;
    return !!server && routerOf(site.engine).asksToSignIn(visitorScope(this.#job), path);
  }

  /** Links are found in the finished page, so their place is looked for: in the markup, and else in the content. */
  #locate(written: string, { page, current }: PageTarget): Location {
    const { markup, engine } = this.#job.site;
    const inContent = (entities: Iterable<Entity>): Location | undefined => {
      for (const entity of entities) {
        const location = locateInValues(entity, written);
        if (location) return location;
      }
      return undefined;
    };
    const types = [...engine.graph.schema.types.values()].filter((type) => !type.isBuiltIn);
    return (
      locateInParts([...page.children, ...markup.shared], written) ??
      inContent(current ? [current] : []) ??
      inContent(types.flatMap((type) => [...engine.graph.instancesOf(type)])) ??
      page.location
    );
  }
}

/** The offset at which a URL stands in a text as a whole, and not as part of a longer one. */
function offsetOf(text: string, url: string): number {
  return text.search(new RegExp(`(?<![\\w/.-])${url.replace(/[^\w]/g, '\\$&')}(?![\\w/$-]|\\.\\w)`));
}

function locateInParts(parts: Part[], url: string): Location | undefined {
  const snippets: Snippet[] = [];
  walkParts(parts, (part) => {
    if ('attributes' in part) snippets.push(...part.attributes.flatMap(({ value }) => value ?? []));
    else if ('text' in part && part.kind !== 'comment') snippets.push(part.text);
  });
  const snippet = snippets.find(({ text }) => text.includes(url) && offsetOf(text, url) >= 0);
  return snippet?.locate(offsetOf(snippet.text, url));
}

function locateInValues(entity: Entity, url: string): Location | undefined {
  for (const [key, stored] of entity.values) {
    const text = stored instanceof Translations ? stored.byLocale.values().next().value : stored;
    const offset = typeof text === 'string' && text.includes(url) ? offsetOf(text, url) : -1;
    const start = offset < 0 ? undefined : entity.home?.locate(key);
    if (!start) continue;
    const lines = String(text).slice(0, offset).split('\n');
    const column = (lines.length === 1 ? start.column : 1) + (lines.at(-1)?.length ?? 0);
    return { file: start.file, line: start.line + lines.length - 1, column };
  }
  return undefined;
}
