import { formatLocation, type Location, type Problem } from './problem.ts';

/** Collects problems, so that one run reports all of them, each once. */
export class Problems {
  readonly #found = new Map<string, Problem>();

  add(problem: Problem): void {
    const key = `${problem.location ? formatLocation(problem.location) : ''} ${problem.message}`;
    if (!this.#found.has(key)) this.#found.set(key, problem);
  }

  error(code: string, message: string, location?: Location, hint?: string): void {
    this.add({ level: 'error', code, message, hint, location });
  }

  warn(code: string, message: string, location?: Location, hint?: string): void {
    this.add({ level: 'warning', code, message, hint, location });
  }

  get hasErrors(): boolean {
    return [...this.#found.values()].some((problem) => problem.level === 'error');
  }

  /** All problems, by file and position. */
  list(): Problem[] {
    return [...this.#found.values()].sort(byLocation);
  }
}

function byLocation({ location: a }: Problem, { location: b }: Problem): number {
  if (!a || !b) return Number(!a) - Number(!b);
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
