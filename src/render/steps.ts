import type { Engine } from '../script/engine.ts';
import type { Scope } from '../script/scope.ts';
import type { SharedParts } from './shared.ts';
import type { Part } from './tree.ts';

/** The markup written so far. */
export interface Out {
  html: string;
}

/** Writes something to the page. `depth` is the indentation of Structr's elements. */
export type Render = (scope: Scope, out: Out, depth: number) => void;

/** Markup compiles to a row of these: static text, and functions for the rest. */
export type Step = string | Render;

/** What the compilers of single parts need from the one that calls them. */
export interface Compiler {
  readonly engine: Engine;
  readonly shared: SharedParts;
  /** A part with its conditions and repeater. */
  steps(part: Part): Step[];
  /** The same as one function, compiled on first use so that parts may use each other. */
  render(part: Part): Render;
}

/** Joins neighbouring static text, and makes one function of the steps. */
export function sequence(steps: Step[]): Render {
  const joined: Step[] = [];
  for (const step of steps) {
    const last = joined.at(-1);
    if (typeof step === 'string' && typeof last === 'string') joined[joined.length - 1] = last + step;
    else if (step !== '') joined.push(step);
  }
  const [only] = joined;
  if (joined.length === 1 && typeof only === 'function') return only;
  return (scope, out, depth) => {
    for (const step of joined) {
      if (typeof step === 'string') out.html += step;
      else step(scope, out, depth);
    }
  };
}

/** What a function writes, as text. */
export function capture(render: Render, scope: Scope): string {
  const out = { html: '' };
  render(scope, out, 0);
  return out.html;
}
