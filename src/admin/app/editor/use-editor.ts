import { useMemo, useRef, useState } from 'react';
import type { Changes, Clashing, FormValues, NodeForm, Saved, SaveRequest } from '../../wire/form.ts';
import type { NodeSummary } from '../../wire/lists.ts';
import { ApiError, api } from '../client/api.ts';
import { Cell, useCell } from '../client/cell.ts';
import { useSession } from '../client/session.ts';
import type { FormState } from '../fields/form-context.ts';
import { withPart } from '../fields/values.ts';
import { addressOf, begin, changesOf, type Editing, rebase, withChanges } from './editing.ts';
import { type Errors, errorsFrom, NO_ERRORS, withoutErrorsAt } from './errors.ts';

/** Which version a save goes to, and the route that follows. */
export type Intent = Omit<SaveRequest, 'changes'>;

/** The state of the editor, and all that changes it. */
export interface EditorState extends Editing {
  changes: Changes;
  inputs: FormState;
  errors: Errors;
  /** The save that is under way. */
  saving: Intent | null;
  /** A save that waits for the user's choices. */
  clashing: (Clashing & { intent: Intent }) | null;
  setLocale(locale: string): void;
  save(intent: Intent): Promise<void>;
  /** Ends a clash with the chosen values, or with null leaves the form as it was. */
  settle(chosen: FormValues | null): void;
  /** Lays changes over the form. */
  apply(changes: Changes, linked: NodeSummary[]): void;
  /** Takes the node as it is now. Unsaved changes stay if `keepsTyped`. */
  adopt(form: NodeForm, keepsTyped: boolean): void;
}

interface Listeners {
  onSaved(saved: Saved, intent: Intent, before: Editing): void;
  onFailed(): void;
}

/** Keeps what the user types, and saves it. */
export function useEditor(opened: NodeForm, { onSaved, onFailed }: Listeners): EditorState {
  const { locales } = useSession().site;
  const [locale, setLocale] = useState(locales[0] ?? 'en');
  // A save has to see the last keystroke, whether or not it is rendered yet.
  const [cell] = useState(() => new Cell(begin(opened, locale)));
  const editing = useCell(cell);
  const [errors, setErrors] = useState(NO_ERRORS);
  const [saving, setSaving] = useState<Intent | null>(null);
  const isBusy = useRef(false);
  const [clashing, setClashing] = useState<EditorState['clashing']>(null);
  const [linked, setLinked] = useState(() => byId(opened.linked));
  const remember = (nodes: NodeSummary[]): void => setLinked((known) => byId([...known.values(), ...nodes]));

  const fail = (thrown: unknown, intent: Intent, sent: Editing): void => {
    if (thrown instanceof ApiError && thrown.reason === 'clash') {
      const body = thrown.body as Clashing;
      remember(body.form.linked);
      setClashing({ ...body, intent });
      return;
    }
    const found = errorsFrom(thrown, sent, locales);
    if (found.locale) setLocale(found.locale);
    setErrors(found);
    onFailed();
  };
  const save = async (intent: Intent): Promise<void> => {
    if (isBusy.current) return;
    const sent = cell.value;
    isBusy.current = true;
    setSaving(intent);
    try {
      const saved = await api.post<Saved>(`nodes/${addressOf(sent.form)}`, {
        ...intent,
        changes: changesOf(sent),
      });
      remember(saved.form?.linked ?? []);
      cell.set(saved.form ? rebase(cell.value, saved.form, sent.values) : { ...sent, values: sent.base });
      setErrors(NO_ERRORS);
      onSaved(saved, intent, sent);
    } catch (thrown) {
      fail(thrown, intent, sent);
    } finally {
      isBusy.current = false;
      setSaving(null);
    }
  };
  const settle = (chosen: FormValues | null): void => {
    setClashing(null);
    if (!chosen || !clashing) return;
    const { form, intent } = clashing;
    cell.set({ form, base: form.values, values: { ...form.values, ...chosen } });
    void save(intent);
  };
  const adopt = (form: NodeForm, keepsTyped: boolean): void => {
    remember(form.linked);
    setErrors(NO_ERRORS);
    cell.set(rebase(cell.value, form, keepsTyped ? cell.value.base : cell.value.values));
  };
  const apply = (changes: Changes, nodes: NodeSummary[]): void => {
    remember(nodes);
    cell.set(withChanges(cell.value, changes));
  };
  const change: FormState['change'] = (path, next) => {
    const values = withPart(cell.value.values, path, typeof next === 'function' ? next : () => next);
    cell.set({ ...cell.value, values: values as FormValues });
    setErrors((present) => withoutErrorsAt(present, path));
  };
  const changes = useMemo(() => changesOf(editing), [editing]);
  const inputs = { locale, errors: errors.byPlace, linked, remember, change };
  return { ...editing, changes, inputs, errors, saving, clashing, setLocale, save, settle, apply, adopt };
}

function byId(nodes: NodeSummary[]): Map<string, NodeSummary> {
  return new Map(nodes.map((node) => [node.id, node]));
}
