import type { Keyword } from '../../script/function.ts';
import type { Run } from '../../script/run.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { type Offer, unsignedToken } from './offer.ts';

/** A post that was refused, for the page that is rendered in answer. */
export interface Refusal {
  /** The `key` of the form's offer. */
  key: string;
  message: string;
  /** By field. */
  errors: Map<string, string>;
  /** Without passwords and files. */
  typed: URLSearchParams;
}

/** What one run knows of the forms on its page. */
export interface Forms {
  /** Those that were rendered, by key. */
  offers: Map<string, Offer>;
  /** Only a server signs, as the output of a build must not depend on a secret. */
  tokenFor(offer: Offer): string;
  refusal?: Refusal | undefined;
}

/** The forms of a run. */
export function formsOf(run: Run): Forms {
  return run.local(newForms);
}

function newForms(): Forms {
  return { offers: new Map(), tokenFor: unsignedToken };
}

/** The keyword outside of any form, where it tells of whichever was refused. */
export const formKeyword: Keyword = {
  name: 'form',
  summary: 'After a refused post of a form: its `message`, and its `errors` and `values` by field.',
  read: ({ run }) => describeRefusal(formsOf(run).refusal),
};

/** The value of `form`. */
export function describeRefusal(refusal: Refusal | undefined): ValueMap {
  const values: ValueMap = new Map();
  for (const name of refusal?.typed.keys() ?? []) {
    const texts = refusal?.typed.getAll(name) ?? [];
    values.set(name, texts.length === 1 ? texts.join('') : texts);
  }
  return new Map<string, Value>([
    ['message', refusal?.message ?? null],
    ['errors', new Map(refusal?.errors)],
    ['values', values],
  ]);
}
