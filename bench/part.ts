/** What a part is run with. */
export interface Bench {
  /** An empty folder of the part's own, which is removed afterwards. */
  dir: string;
  /** How often to measure each thing. */
  runs: number;
  /** The size of the blog. The targets are meant for 10,000. */
  posts: number;
  /** The other tools to measure: some of `hugo`, `eleventy` and `collections`. */
  peers: string[];
}

/** The median of the runs of one thing. */
export interface Figure {
  name: string;
  value: number;
  unit: 'ms' | 'µs' | 'requests/s' | 'bytes' | 'MB';
  /** Peak resident memory. */
  megabytes?: number | undefined;
  runs?: number[];
}

/** A ratio or a count, and the bound that it should keep. */
export type Target = { name: string; value: number } & ({ atMost: number } | { atLeast: number });

/** What a part has measured. */
export interface Outcome {
  figures: Figure[];
  targets: Target[];
}

/** A benchmark that runs alone by its name. It throws if what it measured gave a wrong result. */
export interface Part {
  name: string;
  summary: string;
  run(bench: Bench): Promise<Outcome>;
}

/** Whether a value keeps its bound. */
export function isMet(target: Target): boolean {
  return 'atMost' in target ? target.value <= target.atMost : target.value >= target.atLeast;
}
