import { useEffect, useState } from 'react';
import type { GitState } from '../../wire/history.ts';
import { api, apiUrl } from '../client/api.ts';
import { useAction } from '../client/use-action.ts';
import { Button } from '../kit/button.tsx';
import { formatCount } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import './history.css';

/** In milliseconds. */
const INTERVAL = 10_000;

/** Tells of saves that have not reached the repository or its remote. Otherwise it shows nothing. */
export function GitNotice() {
  const [state, setState] = useState<GitState>();
  const retry = useAction();
  const isOff = state?.isOn === false;
  useEffect(() => {
    if (isOff) return;
    // Not through `api`, as a look in the background must not open the sign-in dialog.
    const look = async (): Promise<void> => {
      const response = document.hidden ? undefined : await fetch(apiUrl('git')).catch(() => undefined);
      if (response?.ok) setState(await response.json());
    };
    const timer = setInterval(look, INTERVAL);
    void look();
    return () => clearInterval(timer);
  }, [isOff]);
  if (!state?.commitFailure && !state?.pushFailure) return null;
  const { waiting, commitFailure, pushFailure } = state;
  const what = waiting > 0 ? formatCount(waiting, 'change is', 'changes are') : 'Changes are';
  return (
    <div className="history-notice">
      <Notice tone="warning">
        <div className="row">
          <span className="grow">
            <strong>
              {commitFailure
                ? `${what} saved, but not committed`
                : 'Changes are saved and committed, but not pushed'}
            </strong>
            : {commitFailure ?? pushFailure}
          </span>
          <Button
            size="small"
            isPending={retry.isPending}
            onPress={() => retry.run(() => api.post<GitState>('git').then(setState))}
          >
            Try again
          </Button>
        </div>
      </Notice>
    </div>
  );
}
