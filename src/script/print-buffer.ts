import { templateText } from '../values/text.ts';
import type { Value } from '../values/value.ts';
import type { Output, Scope } from './scope.ts';

/** Collects what a script prints where there is no page to print to. */
export class PrintBuffer implements Output {
  text = '';
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  print(value: Value): void {
    this.text += templateText(value, this.#scope);
  }
}
