import { useEffect, useEffectEvent } from 'react';
import { useType } from '../client/session.ts';
import { Button } from '../kit/button.tsx';
import { toast } from '../kit/toast.tsx';
import { MoreMenu } from './more-menu.tsx';
import { type Move, movesOf } from './moves.ts';
import type { EditorState } from './use-editor.ts';

/** The buttons that save and publish. Ctrl+S or Cmd+S is the first of them. */
export function Actions({ editor, onDeleted }: { editor: EditorState; onDeleted(): void }) {
  const { form, changes, saving } = editor;
  const { keep, ahead, others } = movesOf(form, useType(form.type));
  const take = ({ intent }: Move): void => {
    const staysPut =
      intent.step === undefined || (form.standing.step.name === 'Live' && intent.version === 'draft');
    if (form.id && staysPut && Object.keys(changes).length === 0) toast('There are no changes to save');
    else void editor.save(intent);
  };
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (
      !(event.ctrlKey || event.metaKey) ||
      event.altKey ||
      event.shiftKey ||
      event.key.toLowerCase() !== 's'
    )
      return;
    event.preventDefault();
    if (keep && !document.querySelector('.overlay')) take(keep);
  });
  useEffect(() => {
    addEventListener('keydown', onKey, true);
    return () => removeEventListener('keydown', onKey, true);
  }, []);
  const button = (move: Move, isMain: boolean) => (
    <Button
      variant={isMain ? 'primary' : 'plain'}
      isPending={saving?.version === move.intent.version && saving.step === move.intent.step}
      onPress={() => take(move)}
    >
      {move.label}
    </Button>
  );
  return (
    <>
      {keep && keep !== ahead && button(keep, !ahead)}
      {ahead && button(ahead, true)}
      <MoreMenu editor={editor} moves={others} onMove={take} onDeleted={onDeleted} />
    </>
  );
}
