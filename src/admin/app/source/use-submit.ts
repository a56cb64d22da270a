import { useState } from 'react';
import { ApiError, messageOf } from '../client/api.ts';

/** The state of a dialog's form: `submit` does the work once at a time, and its failure becomes `error`. */
export function useSubmit(work: () => Promise<void>): {
  submit(): void;
  isPending: boolean;
  error: string | null;
} {
  const [isPending, setPending] = useState(false);
  const [error, setError] = useState<string | null>(null);
  const submit = (): void => {
    if (isPending) return;
    setPending(true);
    setError(null);
    work()
      .catch((thrown) =>
        setError(`${messageOf(thrown)} ${(thrown instanceof ApiError && thrown.hint) || ''}`),
      )
      .finally(() => setPending(false));
  };
  return { submit, isPending, error };
}
