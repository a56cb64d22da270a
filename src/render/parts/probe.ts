import type { Scope } from '../../script/scope.ts';
import { renderingOf } from '../rendering.ts';
import { type Render, type Step, sequence } from '../steps.ts';
import type { Part } from '../tree.ts';

/** How far a render has come with a part: up to its repeater, or past that and its conditions. */
export type Stage = 'placed' | 'shown';

/** A part, or an instance of it, with all that its scripts see there. */
export interface Place {
  part: Part;
  scope: Scope;
}

/** What a trial render looks for. */
export interface Search {
  part: Part;
  stage: Stage;
  accepts(place: Place): boolean;
  found?: Place;
}

/** Lets a search see that a render gets to an exported part. Once it has found its own, the others are skipped. */
export function withProbe(part: Part, stage: Stage, steps: Step[]): Step[] {
  if (part.strict) return steps;
  const render = sequence(steps);
  const master = 'master' in part ? part.master : undefined;
  const probe: Render = (scope, out, depth) => {
    const { search } = renderingOf(scope.run);
    if (search?.found) return;
    const isWanted = search?.stage === stage && (search.part === part || search.part === master);
    if (isWanted && search.accepts({ part, scope })) search.found = { part, scope };
    else render(scope, out, depth);
  };
  return [probe];
}
