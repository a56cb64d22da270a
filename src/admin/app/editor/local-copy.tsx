import { useEffect, useRef, useState } from 'react';
import type { Changes, NodeForm } from '../../wire/form.ts';
import type { NodeSummary } from '../../wire/lists.ts';
import { BASE } from '../client/api.ts';
import { useSession } from '../client/session.ts';
import { at, isSame } from '../fields/values.ts';
import { Button } from '../kit/button.tsx';
import { formatAgo } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import { addressOf, harmless } from './editing.ts';
import type { EditorState } from './use-editor.ts';

interface Copy {
  time: number;
  changes: Changes;
  linked: NodeSummary[];
}

/** Keeps the unsaved changes in the browser, by user and node and without secrets, and offers earlier ones back. */
export function LocalCopy({ editor }: { editor: EditorState }) {
  const { form, changes, inputs } = editor;
  const key = keyOf(useSession().user.id, form);
  const [offer, setOffer] = useState(() => readCopy(key, form));
  const [hasFailed, setFailed] = useState(false);
  const lastKey = useRef(key);
  useEffect(() => {
    const kept = { ...offer?.changes, ...harmless(form, changes) };
    const text = JSON.stringify(kept);
    const linked = [...(offer?.linked ?? []), ...inputs.linked.values()].filter(({ id }) =>
      text.includes(id),
    );
    const time = offer && Object.keys(changes).length === 0 ? offer.time : Date.now();
    if (lastKey.current !== key) writeCopy(lastKey.current, null);
    lastKey.current = key;
    setFailed(!writeCopy(key, text === '{}' ? null : { time, changes: kept, linked }));
  }, [key, form, changes, offer, inputs.linked]);

  if (!offer) {
    const isAtRisk = hasFailed && Object.keys(changes).length > 0;
    return (
      isAtRisk && (
        <Notice tone="warning">This browser cannot keep a copy of your changes, so save soon.</Notice>
      )
    );
  }
  const restore = (): void => {
    editor.apply(offer.changes, offer.linked);
    setOffer(null);
  };
  const labels = form.fields
    .filter(({ name }) => Object.hasOwn(offer.changes, name))
    .map(({ label }) => label);
  return (
    <Notice tone="warning">
      <div className="editor-notice">
        <span>
          You left unsaved changes here ({formatAgo(offer.time)}): {labels.join(', ')}.
        </span>
        <span className="row">
          <Button size="small" onPress={restore}>
            Restore them
          </Button>
          <Button size="small" variant="quiet" onPress={() => setOffer(null)}>
            Forget them
          </Button>
        </span>
      </div>
    </Notice>
  );
}

/** Drops the copy of a form that is about to close for good. */
export function forgetCopy(userId: string, form: NodeForm): void {
  writeCopy(keyOf(userId, form), null);
}

function keyOf(userId: string, form: NodeForm): string {
  return `corbel-unsaved ${BASE} ${userId} ${addressOf(form)}`;
}

/** Only what the node does not have by now is worth offering. */
function readCopy(key: string, form: NodeForm): Copy | null {
  try {
    const copy: Copy | null = JSON.parse(localStorage.getItem(key) ?? 'null');
    const changes = Object.entries(harmless(form, copy?.changes ?? {}));
    const open = changes.filter(([name, { to }]) => !isSame(to, at(form.values, name)));
    return copy && open.length > 0 ? { ...copy, changes: Object.fromEntries(open) } : null;
  } catch {
    return null;
  }
}

/** False if the browser's storage is full or switched off. */
function writeCopy(key: string, copy: Copy | null): boolean {
  try {
    if (copy) localStorage.setItem(key, JSON.stringify(copy));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}
