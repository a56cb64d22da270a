import type { Changes, FormValues, NodeForm } from '../../wire/form.ts';
import { at, isSame, padded, trimmed, withoutSecrets } from '../fields/values.ts';

/** A form that is being filled in. */
export interface Editing {
  /** The node as the server last described it. */
  form: NodeForm;
  /** What each field started from, which the server needs to tell the user's changes from those of others. */
  base: FormValues;
  values: FormValues;
}

/** The state of a form that has just opened. */
export function begin(form: NodeForm, firstLocale: string): Editing {
  const given = { ...form.values, ...form.copied };
  const entries = form.fields.map((field) => [field.name, padded(field, at(given, field.name), firstLocale)]);
  return { form, base: form.values, values: form.id ? given : Object.fromEntries(entries) };
}

/** The fields that differ from what they started from. */
export function changesOf({ form, base, values }: Editing): Changes {
  const entries = form.fields.flatMap((field) => {
    const from = at(base, field.name);
    const to = trimmed(field, at(values, field.name), from);
    return isSame(from, to) || isSame(from, at(values, field.name)) ? [] : [[field.name, { from, to }]];
  });
  return Object.fromEntries(entries);
}

/** Some changes without any typed secret, for all that is not the save itself. */
export function harmless({ fields }: NodeForm, changes: Changes): Changes {
  const entries = fields.flatMap((field) => {
    const change = Object.hasOwn(changes, field.name) && !field.isSecret && changes[field.name];
    return change
      ? [[field.name, { from: withoutSecrets(field, change.from), to: withoutSecrets(field, change.to) }]]
      : [];
  });
  return Object.fromEntries(entries);
}

/** A state with some changes laid over it, each on the value that it started from. */
export function withChanges({ form, base, values }: Editing, changes: Changes): Editing {
  const side = (name: 'from' | 'to'): FormValues =>
    Object.fromEntries(Object.entries(changes).map(([key, change]) => [key, change[name]]));
  return { form, base: { ...base, ...side('from') }, values: { ...values, ...side('to') } };
}

/** The state after the server has described the node anew. What differs from `since` stays as it is typed. */
export function rebase(present: Editing, form: NodeForm, since: FormValues): Editing {
  return withChanges(
    { form, base: form.values, values: form.values },
    changesOf({ ...present, base: since }),
  );
}

/** The address of a form's node below `nodes/` and `preview/`. */
export function addressOf({ id, type }: NodeForm): string {
  return id ?? `new/${encodeURIComponent(type)}`;
}
