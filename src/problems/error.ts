import type { Location, Problem } from './problem.ts';

/** One broken rule of the schema, in the shape of the REST error envelope's entries. */
export interface Fault {
  type: string;
  property?: string;
  token: string;
  /** The same in words, for people. */
  message: string;
  hint?: string | undefined;
  detail?: unknown;
  value?: unknown;
  keys?: string[];
  existingNodeUuid?: string;
}

export interface ErrorDetails {
  hint?: string | undefined;
  location?: Location | undefined;
  /** The HTTP status that stands for this error. Default 422. */
  status?: number;
  faults?: Fault[];
  cause?: unknown;
}

/** A failure whose cause lies in the site or its input, and whose message is meant for its author. */
export class CorbelError extends Error {
  override readonly name: string = 'CorbelError';
  readonly code: string;
  readonly hint: string | undefined;
  readonly status: number;
  readonly faults: Fault[];
  /** The innermost place known. Outer layers fill it in when it is still empty. */
  location: Location | undefined;

  constructor(code: string, message: string, details: ErrorDetails = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.hint = details.hint;
    this.location = details.location;
    this.status = details.status ?? 422;
    this.faults = details.faults ?? [];
  }

  toProblem(level: Problem['level'] = 'error'): Problem {
    return { level, code: this.code, message: this.message, hint: this.hint, location: this.location };
  }
}

/** The error for data that breaks the schema's rules. */
export function invalidData(faults: Fault[]): CorbelError {
  const message = faults.map((fault) => fault.message).join('; ');
  return new CorbelError('invalid-value', message, { faults, hint: faults[0]?.hint });
}

/** Turns anything thrown into a `CorbelError` with a location, keeping one that it already has. */
export function locateError(thrown: unknown, location: Location | undefined): CorbelError {
  const error =
    thrown instanceof CorbelError ? thrown : new CorbelError('failed', messageOf(thrown), { cause: thrown });
  error.location ??= location;
  return error;
}

/** The message of anything thrown, also of errors from another JavaScript realm. */
export function messageOf(thrown: unknown): string {
  return typeof thrown === 'object' && thrown && 'message' in thrown
    ? String(thrown.message)
    : String(thrown);
}
