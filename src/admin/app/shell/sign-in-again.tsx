import { useState } from 'react';
import { messageOf, signIn, signInRequest } from '../client/api.ts';
import { useCell } from '../client/cell.ts';
import { refreshSession, session } from '../client/session.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { TextField } from '../kit/field.tsx';
import { toastError } from '../kit/toast.tsx';

/** Asks for the password when the session has ended, over the screen and all that was typed into it. */
export function SignInAgain() {
  const answer = useCell(signInRequest);
  return answer && <SignInDialog answer={answer} />;
}

function SignInDialog({ answer }: { answer(hasSignedIn: boolean): void }) {
  const [name, setName] = useState(session.value?.user.name ?? '');
  const [password, setPassword] = useState('');
  const [{ error, isPending }, setState] = useState<{ error?: string; isPending?: boolean }>({});
  const submit = async (): Promise<void> => {
    setState({ isPending: true });
    try {
      await signIn(name, password);
      answer(true);
      refreshSession().catch(toastError);
    } catch (thrown) {
      setState({ error: messageOf(thrown) });
    }
  };
  const footer = (
    <Button type="submit" variant="primary" isPending={isPending}>
      Sign in
    </Button>
  );
  return (
    <Dialog
      size="small"
      title="Sign in again"
      footer={footer}
      onSubmit={submit}
      onClose={() => answer(false)}
    >
      <p className="muted">Your session has ended. What you typed is still here.</p>
      <TextField label="Name or email" autoComplete="username" value={name} onChange={setName} />
      <TextField
        label="Password"
        type="password"
        autoComplete="current-password"
        autoFocus
        value={password}
        onChange={setPassword}
        error={error}
      />
    </Dialog>
  );
}
