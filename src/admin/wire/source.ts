/** A mistake in the site. */
export interface SourceProblem {
  level: 'error' | 'warning';
  message: string;
  hint?: string | undefined;
  location?: { file: string; line: number; column: number } | undefined;
}

/** The body of status 422 for a change that must be repeated with `force`. */
export interface Objection {
  reason: 'would-break';
  message: string;
  problems: SourceProblem[];
}
