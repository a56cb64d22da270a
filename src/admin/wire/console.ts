import type { SourceProblem } from './source.ts';

/** What the console runs. */
export type ConsoleLanguage = 'structrscript' | 'javascript' | 'cypher';

/** A value of a result, cut down to what can be shown. */
export interface Shown {
  kind: 'null' | 'text' | 'number' | 'flag' | 'other' | 'list' | 'map' | 'node';
  text: string;
  entries?: [key: string, value: Shown][];
  /** How many entries are left out. */
  more?: number;
}

/** What a run in the console came to. */
export interface ConsoleResult {
  /** Null after an error. */
  value: Shown | null;
  /** What `log` and `print` wrote. */
  log: string[];
  problems: SourceProblem[];
  writes: 'none' | 'kept' | 'rolled-back';
  milliseconds: number;
}
