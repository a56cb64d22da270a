import type { NodeForm, Saved } from '../../wire/form.ts';
import type { StepInfo } from '../../wire/lists.ts';
import type { TypeInfo } from '../../wire/session.ts';
import { stepLabel } from '../kit/badge.tsx';
import type { Intent } from './use-editor.ts';

/** Something that saves the form, with the words on its button. */
export interface Move {
  label: string;
  intent: Intent;
}

/** What the user can do with a form. */
export interface Moves {
  /** Saves without moving on. Where there are drafts, it never publishes. */
  keep: Move | undefined;
  /** The step ahead: publishing, or else the next one. */
  ahead: Move | undefined;
  others: Move[];
}

/** The saves and routes that are open to the user. */
export function movesOf({ standing, id }: NodeForm, type: TypeInfo | undefined): Moves {
  const { step, routes, retreats, mayDraft, mayChangeLive } = standing;
  const order = type?.workflow.steps.map(({ name }) => name) ?? [];
  const from = order.indexOf(step.name === 'Live' ? 'Edit' : step.name);
  const next =
    routes.find(({ name }) => name === 'Live') ?? routes.find(({ name }) => order.indexOf(name) > from);
  const isLive = step.name === 'Live';
  const words = !type?.workflow.takesDrafts ? (id ? 'Save' : 'Create') : 'Publish changes';
  const inPlace: Move | undefined = mayChangeLive ? { label: words, intent: { version: 'live' } } : undefined;
  const draft: Move = {
    label: isLive || step.name === 'Edit' ? 'Save draft' : 'Save',
    intent: { version: 'draft' },
  };
  const retreat = (to: StepInfo): Move => ({
    label: retreats.length > 1 ? `Unpublish to “${stepLabel(to)}”` : 'Unpublish',
    intent: { version: 'live', step: to.name },
  });
  const isOffered = ({ name }: StepInfo): boolean => (inPlace ? name !== 'Live' : name !== next?.name);
  return {
    keep: mayDraft ? draft : inPlace,
    ahead: inPlace ?? (next && along(next)),
    others: [...routes.filter(isOffered).map(along), ...retreats.map(retreat)],
  };
}

/** What a save has led to, in a word or two. */
export function describeOutcome({ form }: Saved, { step }: Intent, takesDrafts: boolean): string {
  if (!form) return 'Saved and handed on';
  const now = form.standing.step;
  if (!takesDrafts) return 'Saved';
  if (now.name === 'Live') return 'Published';
  if (step) return `Moved to “${stepLabel(now)}”`;
  return now.name === 'Edit' ? 'Draft saved' : 'Saved';
}

function along(to: StepInfo): Move {
  const label =
    to.name === 'Live' ? 'Publish' : to.name === 'Edit' ? 'Send back to draft' : `Send to “${stepLabel(to)}”`;
  return { label, intent: { version: 'draft', step: to.name } };
}
