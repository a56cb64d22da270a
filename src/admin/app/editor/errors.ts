import type { FormValue } from '../../wire/form.ts';
import { ApiError, type Fault, messageOf } from '../client/api.ts';
import { at, isRecord, type Path, placeOf } from '../fields/values.ts';
import type { Editing } from './editing.ts';

/** Why a save has failed. */
export interface Errors {
  /** Messages by the place that they stand beside. */
  byPlace: Map<string, string>;
  /** What belongs to no field. */
  general: string[];
  /** The language in which the first of them shows, if it is about one. */
  locale?: string | undefined;
}

type FullFault = Fault & { type?: string; keys?: string[]; value?: unknown };

/** No failure. */
export const NO_ERRORS: Errors = { byPlace: new Map(), general: [] };

const WORDS = new Map([
  ['must_not_be_empty', 'Fill this in.'],
  ['invalid_date_format', 'Give a complete date.'],
]);

/** Sorts a failure's faults to the fields of a form. */
export function errorsFrom(thrown: unknown, { form, values }: Editing, locales: string[]): Errors {
  const errors: Errors = { byPlace: new Map(), general: [] };
  const faults: FullFault[] = thrown instanceof ApiError ? thrown.faults : [];
  const isField = (place: string): boolean => form.fields.some(({ name }) => name === pathOf(place)[0]);
  for (const fault of faults) {
    const isOwn = fault.type === undefined || fault.type === form.type;
    const places = isOwn ? (fault.keys ?? [fault.property ?? '']).filter(isField) : [];
    if (places.length === 0) errors.general.push(messageOf(fault.message));
    for (const place of places) {
      const value = pathOf(place).reduce<FormValue>(at, values);
      const holder = isRecord(value)
        ? locales.find((each) => at(value, each) === String(fault.value))
        : undefined;
      errors.locale ??= holder ?? locales.find((each) => pathOf(place).includes(each));
      const words = WORDS.get(fault.token) ?? messageOf(fault.message.replace(`${form.type}.${place} `, ''));
      errors.byPlace.set(holder ? `${place}.${holder}` : place, words);
    }
  }
  const hint = thrown instanceof ApiError ? thrown.hint : undefined;
  if (faults.length === 0) errors.general.push([messageOf(thrown), hint].filter(Boolean).join(' '));
  return errors;
}

/** The errors that still hold after a value has changed: not its own, nor those of what is in or around it. */
export function withoutErrorsAt(errors: Errors, path: Path): Errors {
  const changed = placeOf(path);
  const isWithin = (inner: string, outer: string): boolean =>
    inner.startsWith(outer) && /^($|[.[])/.test(inner.slice(outer.length));
  const kept = [...errors.byPlace].filter(
    ([place]) => !isWithin(place, changed) && !isWithin(changed, place),
  );
  return kept.length === errors.byPlace.size ? errors : { ...errors, byPlace: new Map(kept) };
}

function pathOf(place: string): Path {
  return place.split(/[.[\]]+/).filter(Boolean);
}
