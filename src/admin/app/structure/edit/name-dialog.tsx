import { type ReactNode, useState } from 'react';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { TextField } from '../../kit/field.tsx';
import { type Change, useWorkbench } from '../workbench.ts';
import { Failure, useAttempt } from './failure.tsx';

interface NameDialogProps {
  title: string;
  /** The verb on its button. */
  action: string;
  label?: string;
  hint?: string;
  initial?: string;
  /** The name while none is typed. */
  suggested?: string;
  changeFor(name: string): Omit<Change, 'title'>;
  /** More fields. */
  children?: ReactNode;
}

/** Asks for a name and makes a change with it. It stays open, with what was typed, if that is refused. */
export function NameDialog(props: NameDialogProps) {
  const { title, action, label = 'Name', hint, initial = '', suggested = '', changeFor, children } = props;
  const { change, show } = useWorkbench();
  const [typed, setTyped] = useState(initial);
  const { run, error, isPending } = useAttempt();
  const name = typed.trim() || suggested;
  const submit = async (): Promise<void> => {
    // A dot or colon would make the name a path to something else.
    if (!/^\w+$/.test(name)) throw new Error('type a name of letters, digits and _');
    if (await change({ title, ...changeFor(name) })) show(null);
  };
  const footer = (
    <>
      <Button onPress={() => show(null)}>Cancel</Button>
      <Button type="submit" variant="primary" isPending={isPending}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog
      size="small"
      title={title}
      footer={footer}
      onClose={() => show(null)}
      onSubmit={() => run(submit)}
    >
      <TextField
        autoFocus
        autoComplete="off"
        label={label}
        hint={hint}
        placeholder={suggested}
        value={typed}
        onChange={setTyped}
        onFocus={({ target }) => (target as HTMLInputElement).select()}
      />
      {children}
      <Failure error={error} />
    </Dialog>
  );
}
