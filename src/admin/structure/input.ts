import { CorbelError } from '../../problems/error.ts';
import { type Call, toJson } from '../api/endpoint.ts';

/** A JSON object from a request, whose values are refused with status 400 unless they are what is asked for. */
export class Input {
  readonly #values: Map<string, unknown>;

  constructor(object: unknown) {
    this.#values = new Map(Object.entries(object ?? {}));
  }

  static async of(call: Call): Promise<Input> {
    return new Input(toJson(call.scope, await call.body()));
  }

  has(key: string): boolean {
    return (this.#values.get(key) ?? null) !== null;
  }

  text(key: string): string {
    const value = this.#values.get(key);
    if (typeof value === 'string') return value;
    throw this.#refusal(key, 'text');
  }

  flag(key: string): boolean | undefined {
    const value = this.#values.get(key) ?? undefined;
    if (value === undefined || typeof value === 'boolean') return value;
    throw this.#refusal(key, 'true or false');
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice {
    const choice = choices.find((each) => each === this.#values.get(key));
    if (choice) return choice;
    throw this.#refusal(key, `one of ${choices.join(', ')}`);
  }

  list(key: string): unknown[] {
    const value = this.#values.get(key);
    if (Array.isArray(value)) return value;
    throw this.#refusal(key, 'a list');
  }

  #refusal(key: string, wanted: string): CorbelError {
    const given = this.has(key) ? JSON.stringify(this.#values.get(key)).slice(0, 80) : 'missing';
    return new CorbelError('bad-request', `"${key}" must be ${wanted}, but is ${given}`, { status: 400 });
  }
}
