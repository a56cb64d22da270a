import { useState } from 'react';
import type { NodeForm } from '../../wire/form.ts';
import { useType } from '../client/session.ts';
import { Badge, StepBadge, stepLabel } from '../kit/badge.tsx';
import { Button } from '../kit/button.tsx';
import { Notice } from '../kit/states.tsx';
import { CompareDialog } from './compare-dialog.tsx';
import type { Errors } from './errors.ts';
import type { EditorState } from './use-editor.ts';

const DATES = { notYetPublic: 'Scheduled', noLongerPublic: 'Expired' };

/** Where the node stands, beside its title. */
export function StandingBadges({
  form: { id, type, standing },
  isDirty,
}: {
  form: NodeForm;
  isDirty: boolean;
}) {
  const { step, isBesideLive, outsideDates } = standing;
  const hasSteps = useType(type)?.workflow.takesDrafts || step.name !== 'Live';
  const isLive = isBesideLive || step.name === 'Live';
  return (
    <span className="editor-status" role="status">
      {id && isBesideLive && <StepBadge step={{ name: 'Live', label: 'Live' }} />}
      {id && hasSteps && <StepBadge step={step} />}
      {isLive && outsideDates && <Badge tone="info">{DATES[outsideDates]}</Badge>}
      {isDirty && <Badge>Unsaved</Badge>}
    </span>
  );
}

/** Says in words which version the form holds, unless that is plain. */
export function StandingNotice({ editor }: { editor: EditorState }) {
  const [isComparing, setComparing] = useState(false);
  const { step, isBesideLive, hasClosedDraft, mayDraft, mayChangeLive } = editor.form.standing;
  const isLocked = !mayDraft && !mayChangeLive;
  if (hasClosedDraft) return <Notice>This is the live version. Its draft is with someone else.</Notice>;
  if (!isBesideLive && !isLocked) return null;
  const which = step.name === 'Edit' ? 'This is a draft.' : `This draft is in the step “${stepLabel(step)}”.`;
  const words = [
    isBesideLive && `${which} Visitors still see the live version.`,
    isLocked && 'You can read this, but not change it.',
  ];
  return (
    <Notice>
      <div className="editor-notice">
        <span>{words.filter(Boolean).join(' ')}</span>
        {isBesideLive && (
          <Button size="small" onPress={() => setComparing(true)}>
            Compare with live
          </Button>
        )}
      </div>
      {isComparing && <CompareDialog editor={editor} onClose={() => setComparing(false)} />}
    </Notice>
  );
}

/** Says that the last save has failed, with what no field shows. */
export function FailureNotice({ errors: { byPlace, general } }: { errors: Errors }) {
  if (byPlace.size === 0 && general.length === 0) return null;
  const marked = byPlace.size > 0 ? [`Check the marked ${byPlace.size > 1 ? 'fields' : 'field'}.`] : [];
  return (
    <Notice tone="danger">
      <strong>Not saved.</strong> {[...general, ...marked].join(' ')}
    </Notice>
  );
}
