/** A place in a file. Lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

/** One mistake in a site, as data. */
export interface Problem {
  level: 'error' | 'warning';
  /** A stable kebab-case id for the kind of mistake. */
  code: string;
  /** What is wrong, quoting the bad value. Starts in lower case and has no full stop. */
  message: string;
  /** The suggested fix, as a sentence. */
  hint?: string | undefined;
  location?: Location | undefined;
}

/** The first position of a file, for problems that concern all of it. */
export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

/** Writes a location the way editors and terminals link it. */
export function formatLocation({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

/** Writes a problem as `file:line:column: level: message. Hint`. */
export function formatProblem({ level, message, hint, location }: Problem): string {
  const place = location ? `${formatLocation(location)}: ` : '';
  return `${place}${level}: ${message}${/[.?!]$/.test(message) ? '' : '.'}${hint ? ` ${hint}` : ''}`;
}

/** The problems that stop a build. */
export function errorsIn(problems: Problem[]): Problem[] {
  return problems.filter((problem) => problem.level === 'error');
}
