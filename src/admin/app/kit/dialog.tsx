import { X } from 'lucide-react';
import type { FormEvent, ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { Button, classes } from './button.tsx';

interface DialogProps {
  title: string;
  onClose(): void;
  /** Makes the dialog a form, which Enter and a `type="submit"` button send. A click outside then leaves it open. */
  onSubmit?(): void;
  /** The buttons at the bottom, the main one last. */
  footer?: ReactNode;
  size?: 'small' | 'medium' | 'large';
  role?: 'dialog' | 'alertdialog';
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. On a phone it is a sheet. */
export function Dialog({ title, onClose, onSubmit, footer, size = 'medium', role, children }: DialogProps) {
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    // React hands events up through portals, so a form around the dialog would be sent too.
    event.stopPropagation();
    onSubmit?.();
  };
  const content = (
    <>
      <div className="dialog-body">{children}</div>
      {footer && <div className="dialog-footer">{footer}</div>}
    </>
  );
  return (
    <Aria.ModalOverlay isOpen isDismissable={!onSubmit} onOpenChange={onClose} className="overlay">
      <Aria.Modal className={classes('modal', size)}>
        <Aria.Dialog className="dialog" role={role}>
          <div className="dialog-header">
            <Aria.Heading slot="title">{title}</Aria.Heading>
            <Button variant="quiet" className="icon-only" aria-label="Close" icon={X} onPress={onClose} />
          </div>
          {onSubmit ? <form onSubmit={submit}>{content}</form> : content}
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}
