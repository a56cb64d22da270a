import { type ReactNode, useState } from 'react';
import type { Migration, StructureView } from '../../../wire/structure.ts';
import { api } from '../../client/api.ts';
import { navigate } from '../../client/router.ts';
import { refreshSession } from '../../client/session.ts';
import { confirm } from '../../kit/confirm.tsx';
import { toast, toastError } from '../../kit/toast.tsx';
import { hrefOfPath } from '../paths.ts';
import type { Change } from '../workbench.ts';
import type { Draft } from './draft.ts';
import { ReviewDialog } from './review-dialog.tsx';

/** How often, and how many milliseconds apart, the server is asked whether it has read a change. */
const [POLLS, POLL_DELAY] = [120, 250];

/** Previews a change, shows the preview where it matters, and carries it out together with the draft. */
export function useChanges(
  draft: Draft,
  onChanged: (structure: StructureView) => void,
): { change(change: Change): Promise<boolean>; review: ReactNode } {
  const [review, setReview] = useState<ReactNode>(null);
  const ask = (title: string, migration: Migration): Promise<boolean> =>
    new Promise<boolean>((answer) =>
      setReview(<ReviewDialog title={title} migration={migration} onAnswer={answer} />),
    ).finally(() => setReview(null));

  const change = async ({ title, done, open, ...wanted }: Change): Promise<boolean> => {
    const { pathname } = location;
    if (draft.isDirty && wanted.operations.length > 0 && !(await askToSave())) return false;
    const operations = [...(await draft.operations()), ...wanted.operations];
    const migration = await api.post<Migration>('structure/preview', { operations });
    if ((wanted.review || hasConsequences(migration)) && !(await ask(title, migration))) return false;
    await api.post('structure/apply', { operations, confirm: migration.token });
    const structure = await reloaded().finally(draft.clear);
    onChanged(structure);
    // Whoever has moved on meanwhile is not called back.
    if (open !== undefined && location.pathname === pathname)
      await navigate(hrefOfPath(open), { force: true });
    toast(done);
    refreshSession().catch(toastError);
    return true;
  };
  return { change, review };
}

function hasConsequences({ changed, lost, invalid, uses, problems, removedDefinitions }: Migration): boolean {
  return [changed, lost, invalid, uses, problems, removedDefinitions].some((list) => list.length > 0);
}

function askToSave(): Promise<boolean> {
  const message = 'This page has changes that are not saved yet. They are saved along with this one.';
  return confirm({ title: 'Save your other changes too?', message, action: 'Save and go on' });
}

/** A running job can put off the server's reload. */
async function reloaded(): Promise<StructureView> {
  for (let poll = 1; ; poll++) {
    const structure = await api.get<StructureView>('structure');
    if (!structure.isReloading || poll === POLLS) return structure;
    await new Promise((wake) => setTimeout(wake, POLL_DELAY));
  }
}
