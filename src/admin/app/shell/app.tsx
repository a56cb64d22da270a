import { useCallback, useEffect, useState } from 'react';
import { RouterProvider } from 'react-aria-components';
import { useCell } from '../client/cell.ts';
import { hrefOf, navigate, setQuery } from '../client/router.ts';
import { refreshSession, session } from '../client/session.ts';
import { Confirmation } from '../kit/confirm.tsx';
import { ErrorState, Spinner } from '../kit/states.tsx';
import { Toasts, toast } from '../kit/toast.tsx';
import { Shell } from './shell.tsx';
import { SignInAgain } from './sign-in-again.tsx';

/** What the account pages report with `?done=`. */
const NOTICES = new Map([
  ['confirmed', 'Your address is confirmed.'],
  ['passwordSaved', 'Your password is saved.'],
]);

/** The whole admin. */
export function App() {
  const isReady = useCell(session) !== null;
  const [error, setError] = useState<unknown>();
  const start = useCallback(() => void refreshSession().catch(setError), []);
  useEffect(start, [start]);
  useEffect(showNotice, []);
  return (
    <RouterProvider navigate={(to) => navigate(to)} useHref={hrefOf}>
      {isReady ? <Shell /> : error ? <ErrorState error={error} onRetry={start} /> : <Spinner />}
      <Confirmation />
      <SignInAgain />
      <Toasts />
    </RouterProvider>
  );
}

function showNotice(): void {
  const notice = NOTICES.get(new URLSearchParams(location.search).get('done') ?? '');
  if (!notice) return;
  toast(notice);
  setQuery({ done: null });
}
