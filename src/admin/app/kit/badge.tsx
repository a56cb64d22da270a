import type { ReactNode } from 'react';
import type { StepInfo } from '../../wire/lists.ts';
import { classes } from './button.tsx';

/** A short word on a tinted ground. */
export function Badge(props: { tone?: 'info' | 'success' | 'warning' | 'danger'; children: ReactNode }) {
  return <span className={classes('badge', props.tone)}>{props.children}</span>;
}

/** What editors call a step. Edit reads as Draft, unless the workflow has its own label for it. */
export function stepLabel({ label }: StepInfo): string {
  return label === 'Edit' ? 'Draft' : label;
}

/** A node's step in its workflow. */
export function StepBadge({ step }: { step: StepInfo }) {
  const tone = step.name === 'Live' ? 'success' : step.name === 'Edit' ? 'warning' : 'info';
  return <span className={`badge step ${tone}`}>{stepLabel(step)}</span>;
}
