import type { Location, Problem } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import { type Context, locate, type Spot } from './context.ts';

/** What is wrong, in words. A `CorbelError` and a `Problem` will both do. */
export interface Mistake {
  code: string;
  message: string;
  hint?: string | undefined;
  location?: Location | undefined;
}

type Question = 'name' | 'member' | 'keys' | 'condition';

/** The mistakes of one check. A component is reached on many ways, and one of them is enough to clear it. */
export class Findings {
  readonly #certain = new Map<object, Problem[]>();
  /** Null once some way has cleared the place. */
  readonly #verdicts = new Map<Question, Map<object, Problem[] | null>>();
  readonly #attributes = new Map<Problem, string>();
  readonly #tested = new Map<string, Map<object, Spot>>();

  /** Takes a mistake that is one however its place is reached. */
  report(context: Pick<Context, 'strict'>, spot: Spot, mistake: Mistake): void {
    const known = this.#certain.get(spot.node) ?? [];
    if (known.some(({ message }) => message === mistake.message)) return;
    this.#certain.set(spot.node, [...known, toProblem(context, spot, mistake)]);
  }

  /** Takes something that is a warning in hand-written markup too. */
  warn(spot: Spot, mistake: Mistake): void {
    this.report({ strict: false }, spot, mistake);
  }

  /** Notes that on this way to a place, the answer is right or cannot be known. */
  clear(question: Question, { node }: Spot): void {
    this.#verdictsOn(question).set(node, null);
  }

  /** Notes that on this way to a place, the answer is wrong. It is reported unless another way clears it. */
  suspect(context: Context, question: Question, spot: Spot, explain: () => Mistake[]): Problem[] {
    const verdicts = this.#verdictsOn(question);
    if (verdicts.has(spot.node)) return [];
    const problems = explain().map((mistake) => toProblem(context, spot, mistake));
    verdicts.set(spot.node, problems);
    return problems;
  }

  /** Notes that an unknown name may be an attribute that no caller happens to give. */
  mayBeOptional(problem: Problem, name: string): void {
    this.#attributes.set(problem, name);
  }

  /** Notes that a script asks whether a name has a value, which makes it optional in that file. */
  tests(name: string, spot: Spot): void {
    this.#tested.set(name, (this.#tested.get(name) ?? new Map<object, Spot>()).set(spot.node, spot));
  }

  addTo(problems: Problems): void {
    const suspected = [...this.#verdicts.values()].flatMap((verdicts) => [...verdicts.values()]);
    for (const problem of [...this.#certain.values(), ...suspected].flatMap((found) => found ?? [])) {
      if (!this.#isOptional(problem)) problems.add(problem);
      else if (problem.hint?.startsWith('Did you mean')) problems.add({ ...problem, level: 'warning' });
    }
  }

  #isOptional(problem: Problem): boolean {
    const spots = this.#tested.get(this.#attributes.get(problem) ?? '')?.values() ?? [];
    return [...spots].some((spot) => locate(spot).file === problem.location?.file);
  }

  #verdictsOn(question: Question): Map<object, Problem[] | null> {
    const verdicts = this.#verdicts.get(question) ?? new Map<object, Problem[] | null>();
    this.#verdicts.set(question, verdicts);
    return verdicts;
  }
}

function toProblem({ strict }: Pick<Context, 'strict'>, spot: Spot, mistake: Mistake): Problem {
  const { code, message, hint, location = locate(spot) } = mistake;
  return { level: strict ? 'error' : 'warning', code, message, hint, location };
}
