import { type Changes, isLasting } from '../../graph/changes.ts';
import { spell } from '../../graph/fingerprint.ts';
import type { Reads } from '../../graph/reads.ts';
import type { Job } from '../job.ts';
import type { Plan } from '../plan.ts';
import type { Outcome, Visit } from '../render-visit.ts';
import { restoreSize } from '../saved-sizes.ts';
import type { Found, Targets } from '../targets.ts';
import type { Lookup, OutputState, PageNote } from './memory.ts';
import { PatchedOutput } from './patched-output.ts';

/** What a build may take over from the last one. */
export interface Heritage {
  /** What the output folder holds, if `isIntact` turns out true. */
  files?: OutputState['files'] | undefined;
  isIntact(): boolean;
  /** Whether the pages were made under the plan of this build, so that their look-ups are its own. */
  hasSamePlan: boolean;
  /** The pages in it, and what has changed since they were rendered. */
  pages?: { notes: ReadonlyMap<string, PageNote>; changes: Changes } | undefined;
}

/** One incremental build: it recalls the pages that still hold, and takes note of all for the next. */
export class Pass {
  readonly notes = new Map<string, PageNote>();
  readonly plan: Plan;
  /** How many pages were not rendered. */
  recalled = 0;
  output: PatchedOutput | undefined;
  readonly #heritage: Heritage;
  readonly #graphVersion: number;
  readonly #lists = new Map<string, readonly string[]>();
  #lastList: readonly string[] = [];

  constructor(plan: Plan, heritage: Heritage, graphVersion: number) {
    this.plan = plan;
    this.#heritage = heritage;
    this.#graphVersion = graphVersion;
  }

  /** Whether there are pages of an earlier build to go by. */
  get mayRecall(): boolean {
    return !!this.#heritage.pages;
  }

  open(out: string): PatchedOutput {
    this.output = new PatchedOutput(out, this.#heritage.files, this.#heritage.isIntact);
    return this.output;
  }

  /** The outcome of a page whose file can stay as it is. */
  recall(job: Job, visit: Visit): Outcome | undefined {
    const { engine } = job.site;
    const { pages } = this.#heritage;
    const note = pages?.notes.get(visit.file);
    // What a page writes, all later ones can read.
    if (!pages || !note || !this.output || engine.graph.version !== this.#graphVersion) return undefined;
    if (!isLasting(note.reads) || pages.changes.affect(note.reads) || note.subject !== subjectOf(visit))
      return undefined;
    // Links are finished after the text, so a render would ask for these sizes whatever the look-ups say.
    if (!note.sizes.every((size) => restoreSize(engine, size))) return undefined;
    const renewed = this.#heritage.hasSamePlan
      ? (note as PageNote & Outcome)
      : renew(job, this.plan.targets, note);
    if (!renewed) return undefined;
    this.notes.set(visit.file, renewed);
    this.recalled++;
    if (!note.isAbsent) this.output.keep(visit.file);
    return renewed;
  }

  /** Takes note of a page that was rendered. */
  note(visit: Visit, outcome: Outcome, reads: Reads): void {
    if (reads.isVolatile) return;
    reads.keys = this.#shared(reads.keys);
    reads.types = this.#shared(reads.types);
    reads.indexKeys = this.#shared(reads.indexKeys);
    this.notes.set(visit.file, noteOf(subjectOf(visit), reads, outcome, outcome.lookups, outcome.links));
  }

  /** The pages of one template mostly read the same keys. */
  #shared(list: readonly string[]): readonly string[] {
    if (list.length === 0) return list;
    const last = this.#lastList;
    if (last.length === list.length && last.every((key, at) => key === list[at])) return last;
    const name = list.join('\n');
    this.#lastList = this.#lists.get(name) ?? list;
    this.#lists.set(name, this.#lastList);
    return this.#lastList;
  }
}

/** Spelled out, as spreading an object takes several times as long. */
function noteOf(
  subject: string,
  reads: Reads,
  rest: Outcome | PageNote,
  lookups: readonly Found[],
  links: readonly Found[],
): PageNote & Outcome {
  const { deadLinks, sizes, isAbsent, usesFrontend } = rest;
  return { subject, reads, lookups, links, deadLinks, sizes, isAbsent, usesFrontend };
}

function subjectOf(visit: Visit): string {
  const { page, path, current, params } = visit.target;
  visit.subject ??= [page.entity.id, current?.id, visit.locale, path, spell(params)].join(' ');
  return visit.subject;
}

/** A note with the look-ups of this build, unless one of them has another answer. */
function renew(job: Job, targets: Targets, note: PageNote): (PageNote & Outcome) | undefined {
  const lookups = repeat(job, targets, note.lookups);
  const links = note.links === note.lookups ? lookups : lookups && repeat(job, targets, note.links);
  return lookups && links && noteOf(note.subject, note.reads, note, lookups, links);
}

function repeat(job: Job, targets: Targets, lookups: readonly Lookup[]): Found[] | undefined {
  const found: Found[] = [];
  for (const { locale, path, answer } of lookups) {
    const again = targets.lookUp(job, locale, path);
    if (again.answer !== answer) return undefined;
    found.push(again);
  }
  return found;
}
