import { useEffect } from 'react';
import type { SourceProblem } from '../../wire/source.ts';
import { apiUrl } from '../client/api.ts';
import { Cell, useCell } from '../client/cell.ts';
import { Notice } from '../kit/states.tsx';
import { ProblemList } from './problems.tsx';

/** In milliseconds. */
const INTERVAL = 10_000;
const MOST_PROBLEMS = 3;
const refusals = new Cell<SourceProblem[]>([]);

/** Asks whether the server has taken its files. Not through `api`, which could open the sign-in dialog. */
export async function lookForRefusals(): Promise<void> {
  const response = await fetch(apiUrl('refusals')).catch(() => undefined);
  if (response?.ok) refusals.set(await response.json());
}

/** Tells an admin that the server stays with its last good version, and why. Otherwise it shows nothing. */
export function BehindNotice() {
  const problems = useCell(refusals);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || lookForRefusals(), INTERVAL);
    void lookForRefusals();
    return () => clearInterval(timer);
  }, []);
  if (problems.length === 0) return null;
  return (
    <div className="source-behind">
      <Notice tone="warning">
        <p>
          <strong>The site still runs its last good version.</strong> Saved changes to its code take effect
          once {problems.length === 1 ? 'this error is' : 'these errors are'} mended.
        </p>
        <ProblemList problems={problems.slice(0, MOST_PROBLEMS)} />
        {problems.length > MOST_PROBLEMS && <p>And {problems.length - MOST_PROBLEMS} more.</p>}
      </Notice>
    </div>
  );
}
