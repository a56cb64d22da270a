import { createRequire } from 'node:module';
import type { AST } from '@eslint-community/regexpp';
import { ANY, type Characters, Starts } from './starts.ts';

/** As many steps as a backtracking matcher takes in some tens of milliseconds. */
const QUICK_STEPS = 50_000_000;
/** Beyond this, even a linear match can exhaust the matcher's stack. */
const LONGEST_QUICK_TEXT = 2 ** 19;
const LONGEST_STUDIED_SOURCE = 5000;

/** The most steps that trying all ways through a part takes, and on how many of them the rest is tried. */
interface Cost {
  steps: number;
  ways: number;
}

/** A cost, by the length of the text. */
type Estimate = (length: number) => Cost;

const ONE_STEP: Estimate = () => ({ steps: 1, ways: 1 });

/** The length up to which no text can make an expression slow, or -1. It errs on the short side. */
export function quickLength(source: string, flags: string): number {
  const pattern = parse(source, flags);
  if (!pattern) return -1;
  const estimate = new Estimator(flags).choice(pattern.alternatives, 0n);
  const isAnchored =
    flags.includes('y') ||
    (!flags.includes('m') && pattern.alternatives.every(({ elements }) => elements[0]?.raw === '^'));
  // Each way that is given up at its first character may still try many alternatives there.
  const weight = 1 + source.length / 200;
  const isQuick = (length: number): boolean =>
    estimate(length).steps * (isAnchored ? 1 : length + 1) * weight <= QUICK_STEPS;
  let quick = -1;
  for (let step = LONGEST_QUICK_TEXT / 2; step >= 1; step /= 2) if (isQuick(quick + step)) quick += step;
  return quick;
}

/** Classes that hold strings, and flags that hold for a part only, are not studied. */
function parse(source: string, flags: string): AST.Pattern | undefined {
  if (flags.includes('v') || source.length > LONGEST_STUDIED_SOURCE) return undefined;
  const { RegExpParser } = createRequire(import.meta.url)(
    '@eslint-community/regexpp',
  ) as typeof import('@eslint-community/regexpp');
  try {
    const parser = new RegExpParser({ ecmaVersion: 2024 });
    return parser.parsePattern(source, 0, source.length, { unicode: flags.includes('u') });
  } catch {
    return undefined;
  }
}

/** Where the next character settles a choice, all other ways end at once, and so do not multiply. */
class Estimator {
  readonly #starts: Starts;
  /** A look-behind reads backwards, so the next character settles nothing in it. */
  #isBehind = false;

  constructor(flags: string) {
    this.#starts = new Starts(flags);
  }

  choice(alternatives: AST.Alternative[], next: Characters): Estimate {
    let seen = 0n;
    let isSettled = !this.#isBehind && alternatives.filter((one) => this.#starts.mayBeEmpty(one)).length < 2;
    for (const alternative of alternatives) {
      const starts = this.#starts.of(alternative, next);
      if (seen & starts) isSettled = false;
      seen |= starts;
    }
    const estimates = alternatives.map((alternative) => this.#sequence(alternative, next));
    return (length) =>
      estimates
        .map((estimate) => estimate(length))
        .reduce((a, b) => ({
          steps: a.steps + b.steps,
          ways: isSettled ? Math.max(a.ways, b.ways) : a.ways + b.ways,
        }));
  }

  #sequence({ elements }: AST.Alternative, last: Characters): Estimate {
    let next = last;
    const fromLast = elements.toReversed().map((element) => {
      const estimate = this.#element(element, next);
      next = this.#starts.of(element, next);
      return estimate;
    });
    const estimates = this.#isBehind ? fromLast : fromLast.toReversed();
    return (length) =>
      estimates
        .map((estimate) => estimate(length))
        .reduce((a, b) => ({ steps: a.steps + a.ways * b.steps, ways: a.ways * b.ways }), {
          steps: 1,
          ways: 1,
        });
  }

  #element(node: AST.Element, next: Characters): Estimate {
    if (node.type === 'Quantifier') return this.#repetition(node, next);
    if (node.type === 'Backreference') return (length) => ({ steps: length + 1, ways: 1 });
    if (!('alternatives' in node)) return ONE_STEP;
    if (node.type !== 'Assertion') return this.choice(node.alternatives, next);
    const outer = this.#isBehind;
    this.#isBehind = node.kind === 'lookbehind';
    const inner = this.choice(node.alternatives, ANY);
    this.#isBehind = outer;
    return (length) => ({ steps: inner(length).steps, ways: 1 });
  }

  #repetition({ element, min, max }: AST.Quantifier, next: Characters): Estimate {
    const starts = this.#starts.of(element, 0n);
    const mayBeEmpty = this.#starts.mayBeEmpty(element);
    const isSettled = min === max || (!this.#isBehind && !mayBeEmpty && !(starts & next));
    const estimate = this.#element(element, max > 1 ? starts | next : next);
    return (length) => {
      const { steps, ways } = estimate(length);
      const rounds = Math.min(max, length + 1 + (mayBeEmpty ? min : 0));
      const exits = isSettled ? 1 : Math.max(rounds - min, 0) + 1;
      return { steps: (rounds + 1) * steps * ways ** rounds, ways: exits * ways ** rounds };
    };
  }
}
