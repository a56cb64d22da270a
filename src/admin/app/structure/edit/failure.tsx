import { useState } from 'react';
import type { Finding } from '../../../wire/structure.ts';
import { ApiError, messageOf } from '../../client/api.ts';
import { Notice } from '../../kit/states.tsx';

/** Work that may take a moment and may fail. */
export interface Attempt {
  isPending: boolean;
  error: unknown;
  /** Does nothing while earlier work is under way. */
  run(work: () => Promise<unknown>): void;
}

/** Keeps the state of the work that a button starts. */
export function useAttempt(): Attempt {
  const [state, setState] = useState<{ isPending: boolean; error: unknown }>({
    isPending: false,
    error: null,
  });
  const run = (work: () => Promise<unknown>): void => {
    if (state.isPending) return;
    setState({ isPending: true, error: null });
    work().then(
      () => setState({ isPending: false, error: null }),
      (error) => setState({ isPending: false, error }),
    );
  };
  return { ...state, run };
}

/** Why something was refused, with the hint. Nothing without an error. */
export function Failure({ error }: { error: unknown }) {
  if (!error) return null;
  return (
    <Notice tone="danger">
      {messageOf(error)} {error instanceof ApiError && error.hint}
    </Notice>
  );
}

/** Problems as `corbel check` words them. */
export function Findings({ problems, hideFile }: { problems: Finding[]; hideFile?: boolean }) {
  return problems.map(({ level, message, hint, location }) => (
    <Notice key={`${message} ${JSON.stringify(location)}`} tone={level === 'error' ? 'danger' : 'warning'}>
      {location && <code>{hideFile ? `Line ${location.line}` : `${location.file}:${location.line}`}: </code>}
      {messageOf(message)} {hint}
    </Notice>
  ));
}
