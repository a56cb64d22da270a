import { availableParallelism } from 'node:os';
import type { Graph } from '../graph/graph.ts';
import { Recorder } from '../graph/reads.ts';
import { Translations } from '../schema/translations.ts';
import type { Engine } from '../script/engine.ts';
import { programBeside, SharedWork } from '../threads/shared-work.ts';
import { renderAllPlain } from './plain-markdown.ts';

/** A build that has asked for this many texts is likely to ask for the rest. */
const TEXTS_BEFORE_THREAD = 100;
/** With fewer texts in the site, the thread would not win back its start. */
const FEWEST_TEXTS = 1000;
const BATCH_SIZE = 50;
/** How many batches are converted ahead of the one in use, which bounds the memory. */
const LEAD = 40;

interface Batch {
  sources: string[];
  ticket?: number;
  /** Each is given out once, and then let go. */
  html?: (string | undefined)[];
}

/**
 * Converts a site's Markdown in a second thread, in the order in which a build is likely to ask for it. What it
 * gives is `renderPlain` of the very text that was asked for, so a wrong guess costs time and nothing else.
 */
export class MarkdownAhead {
  readonly #graph: Graph;
  #isOn = false;
  #asked = 0;
  #thread: SharedWork<string[], (string | undefined)[]> | undefined;
  #batches: Batch[] = [];
  readonly #positions = new Map<string, number>();

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Converts ahead while `work` runs. */
  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#isOn = availableParallelism() > 1;
    this.#asked = 0;
    try {
      return await work();
    } finally {
      this.#isOn = false;
      this.#thread?.close();
      this.#thread = undefined;
      this.#batches = [];
      this.#positions.clear();
    }
  }

  /** The HTML of a source, if it was foreseen and needs no tree. */
  take(source: string): string | undefined {
    if (this.#isOn && ++this.#asked === TEXTS_BEFORE_THREAD) this.#start();
    const thread = this.#thread;
    const position = thread && this.#positions.get(source);
    if (!thread || position === undefined) return undefined;
    const index = Math.floor(position / BATCH_SIZE);
    const batch = this.#batches[index] as Batch;
    if (!batch.html) {
      for (const next of this.#batches.slice(index, index + LEAD)) next.ticket ??= thread.offer(next.sources);
      batch.html = thread.collect(batch.ticket as number);
    }
    const html = batch.html[position % BATCH_SIZE];
    batch.html[position % BATCH_SIZE] = undefined;
    return html;
  }

  #start(): void {
    // The page that happens to be rendering has not read these.
    const sources = new Recorder().during(() => markdownIn(this.#graph));
    if (sources.length < FEWEST_TEXTS) return;
    this.#thread = new SharedWork(programBeside(import.meta.url, 'markdown-thread'), renderAllPlain);
    for (const [position, source] of sources.entries()) {
      this.#positions.set(source, position);
      if (position % BATCH_SIZE === 0)
        this.#batches.push({ sources: sources.slice(position, position + BATCH_SIZE) });
    }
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
