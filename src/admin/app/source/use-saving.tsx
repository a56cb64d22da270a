import { type ReactNode, useEffect, useState } from 'react';
import { ApiError, api } from '../client/api.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { DiffView } from '../kit/diff-view.tsx';
import { toast, toastError } from '../kit/toast.tsx';
import { insist } from './insist.tsx';

interface Versioned {
  text: string;
  version: string | null;
}

interface Saving<Source, Draft> {
  /** Takes GET and PUT. */
  path: string;
  version: string | null;
  draft(): Draft | Promise<Draft>;
  onSaved(source: Source, sent: Draft): void;
  /** The user gives their changes up for what is on disk. */
  onDiscard(source: Source): void;
}

/** Saves a text, also on Ctrl+S. `dialog` shows when the file has changed meanwhile, and lets the user choose. */
export function useSaving<Source extends Versioned, Draft extends { text: string }>({
  path,
  version,
  draft,
  onSaved,
  onDiscard,
}: Saving<Source, Draft>): { save(): void; isSaving: boolean; dialog: ReactNode } {
  const [isSaving, setSaving] = useState(false);
  const [clash, setClash] = useState<{ theirs: Source | null; mine: string }>();
  const saveOver = async (seen: string | null): Promise<void> => {
    if (isSaving) return;
    setSaving(true);
    setClash(undefined);
    const sent = await draft();
    try {
      const saved = await insist('Save', (force) => api.put<Source>(path, { ...sent, version: seen, force }));
      if (!saved) return;
      onSaved(saved, sent);
      toast('Saved');
    } catch (error) {
      if (!hasStatus(error, 409)) return toastError(error);
      await readAgain<Source>(path).then((theirs) => setClash({ theirs, mine: sent.text }), toastError);
    } finally {
      setSaving(false);
    }
  };
  const save = (): void => void saveOver(version);
  useSaveKey(save);
  const theirs = clash?.theirs;
  const discard = (source: Source): void => {
    setClash(undefined);
    onDiscard(source);
  };
  const footer = (
    <>
      {theirs && <Button onPress={() => discard(theirs)}>Discard mine</Button>}
      <Button variant="danger" onPress={() => saveOver(theirs?.version ?? null)}>
        {theirs ? 'Replace with mine' : 'Create it again'}
      </Button>
    </>
  );
  const dialog = clash && (
    <Dialog
      size="large"
      title={`This file has ${theirs ? 'changed on disk' : 'been deleted'}`}
      footer={footer}
      onClose={() => setClash(undefined)}
    >
      <p>Nothing was saved. Close this to go on editing.</p>
      <DiffView title="From the file to your text" before={theirs?.text ?? ''} after={clash.mine} />
    </Dialog>
  );
  return { save, isSaving, dialog };
}

function readAgain<Source>(path: string): Promise<Source | null> {
  return api.get<Source>(path).catch((error) => (hasStatus(error, 404) ? null : Promise.reject(error)));
}

function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}

function useSaveKey(save: () => void): void {
  useEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      if (event.key !== 's' || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      if (!document.querySelector('.modal')) save();
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, [save]);
}
