import type { ReactNode } from 'react';
import type { Action } from '../client/use-action.ts';
import { Button } from './button.tsx';
import { closing } from './closing.ts';
import { Dialog } from './dialog.tsx';
import { Notice } from './states.tsx';

interface FormDialogProps {
  title: string;
  /** The verb on the main button. Without one, there is nothing to send. */
  verb: string | undefined;
  action: Action;
  /** The dialog closes once this has worked, and otherwise shows why not. */
  onSubmit(): Promise<unknown>;
  onClose(): void;
  /** Escape and the corner button then ask first. */
  hasChanges?: boolean;
  isDanger?: boolean;
  size?: 'small' | 'medium' | 'large';
  /** Stands at the left of the footer. */
  extra?: ReactNode;
  children: ReactNode;
}

/** A dialog that sends one request. */
export function FormDialog(props: FormDialogProps) {
  const {
    title,
    verb,
    action,
    onSubmit,
    onClose,
    hasChanges = false,
    isDanger,
    size,
    extra,
    children,
  } = props;
  const footer = (
    <>
      {extra && <span className="grow row">{extra}</span>}
      <Button onPress={onClose}>{verb ? 'Cancel' : 'Done'}</Button>
      {verb && (
        <Button type="submit" variant={isDanger ? 'danger' : 'primary'} isPending={action.isPending}>
          {verb}
        </Button>
      )}
    </>
  );
  const submit = (): void => void (verb && action.run(() => onSubmit().then(onClose)));
  return (
    <Dialog
      title={title}
      size={size}
      footer={footer}
      onClose={closing(hasChanges, onClose)}
      onSubmit={submit}
    >
      {action.problem && <Notice tone="danger">{action.problem}</Notice>}
      {children}
    </Dialog>
  );
}
