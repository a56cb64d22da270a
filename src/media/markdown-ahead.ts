import type { Graph } from '../graph/graph.ts';
import { Recorder } from '../graph/reads.ts';
import { Translations } from '../schema/translations.ts';
import type { Engine } from '../script/engine.ts';
import { Lookahead } from '../threads/lookahead.ts';
import { programBeside } from '../threads/second-thread.ts';
import { renderAllPlain } from './plain-markdown.ts';

/** A build that has asked for this many texts is likely to ask for the rest. */
const TEXTS_BEFORE_THREAD = 100;

/**
 * Converts a site's Markdown in a second thread, in the order in which a build is likely to ask for it. What it
 * gives is `renderPlain` of the very text that was asked for, so a wrong guess costs time and nothing else.
 */
export class MarkdownAhead {
  readonly #graph: Graph;
  #isCounting = false;
  #asked = 0;
  #ahead: Lookahead<string> | undefined;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Converts ahead while `work` runs: at once if it `rendersAll` pages, and else when it has asked for many texts. */
  async during<Result>(rendersAll: boolean, work: () => Promise<Result>): Promise<Result> {
    this.#isCounting = !rendersAll;
    this.#asked = 0;
    try {
      if (rendersAll) this.#start();
      return await work();
    } finally {
      this.#isCounting = false;
      this.#ahead?.close();
      this.#ahead = undefined;
    }
  }

  /** The HTML of a source, if it was foreseen and needs no tree. */
  take(source: string): string | undefined {
    if (this.#isCounting && ++this.#asked === TEXTS_BEFORE_THREAD) this.#start();
    return this.#ahead?.take(source);
  }

  #start(): void {
    // The page that happens to be rendering does not depend on all these texts.
    const sources = new Recorder().during(() => markdownIn(this.#graph));
    if (Lookahead.pays(sources.length))
      this.#ahead = new Lookahead(programBeside(import.meta.url, 'markdown-thread'), renderAllPlain, sources);
  }
}

/** The one of a site. */
export function markdownAheadOf(engine: Engine): MarkdownAhead {
  return engine.shared(newMarkdownAhead);
}

function newMarkdownAhead({ graph }: Engine): MarkdownAhead {
  return new MarkdownAhead(graph);
}

/** The texts of hand-written nodes, in a row for each property and language. */
function markdownIn(graph: Graph): string[] {
  const rows = new Map<string, string[]>();
  const add = (row: string, text: unknown): void => {
    if (typeof text === 'string' && !rows.get(row)?.push(text)) rows.set(row, [text]);
  };
  for (const type of graph.schema.types.values()) {
    for (const property of type.properties.values()) {
      if (property.kind !== 'value' || property.type.name !== 'Markdown') continue;
      for (const entity of graph.instancesOf(type)) {
        const value = entity.type === type && entity.home?.kind === 'file' && entity.stored(property.name);
        if (!(value instanceof Translations)) add(property.name, value);
        else for (const [locale, text] of value.byLocale) add(`${property.name} ${locale}`, text);
      }
    }
  }
  return [...rows.values()].flat();
}
