import { confirm } from './confirm.tsx';

/** What closes a dialog: at once, or with unsaved changes after asking. */
export function closing(hasChanges: boolean, onClose: () => void): () => void {
  if (!hasChanges) return onClose;
  const question = {
    title: 'Close without saving?',
    message: 'What you have entered here is not saved yet.',
    action: 'Discard changes',
    cancel: 'Keep editing',
    isDanger: true,
  };
  return () => void confirm(question).then((isYes) => isYes && onClose());
}
