import type { ReactNode } from 'react';
import { Cell, useCell } from '../client/cell.ts';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';

interface Question {
  title: string;
  message: ReactNode;
  /** The verb on the button that says yes. */
  action: string;
  cancel?: string;
  isDanger?: boolean;
}

const open = new Cell<(Question & { answer(isYes: boolean): void }) | null>(null);

/** Asks a question in a dialog, and gives whether the answer was yes. */
export function confirm(question: Question): Promise<boolean> {
  open.value?.answer(false);
  return new Promise<boolean>((resolve) => {
    const answer = (isYes: boolean): void => {
      open.set(null);
      resolve(isYes);
    };
    open.set({ ...question, answer });
  });
}

/** Shows the question of `confirm`. The app has one. */
export function Confirmation() {
  const question = useCell(open);
  if (!question) return null;
  const { title, message, action, cancel = 'Cancel', isDanger, answer } = question;
  const footer = (
    <>
      <Button autoFocus={isDanger} onPress={() => answer(false)}>
        {cancel}
      </Button>
      <Button autoFocus={!isDanger} variant={isDanger ? 'danger' : 'primary'} onPress={() => answer(true)}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog role="alertdialog" size="small" title={title} footer={footer} onClose={() => answer(false)}>
      <div>{message}</div>
    </Dialog>
  );
}
