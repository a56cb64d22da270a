import type { Objection } from '../../wire/source.ts';
import { ApiError } from '../client/api.ts';
import { confirm } from '../kit/confirm.tsx';
import { lookForRefusals } from './behind-notice.tsx';
import { ProblemList } from './problems.tsx';

const MOST_PROBLEMS = 5;

/** Sends a change. If it would break the site, asks before sending it with `force`. Undefined if the user declines. */
export async function insist<Result>(
  verb: string,
  send: (force: boolean) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await send(false);
  } catch (error) {
    if (!(error instanceof ApiError) || error.reason !== 'would-break') throw error;
    const { problems } = error.body as Objection;
    const message = (
      <div className="stack">
        <ProblemList problems={problems.slice(0, MOST_PROBLEMS)} />
        {problems.length > MOST_PROBLEMS && <p>And {problems.length - MOST_PROBLEMS} more.</p>}
        <p>
          While there are errors, the server stays with the last good version, and a build or restart may
          fail.
        </p>
      </div>
    );
    const question = {
      title: 'This would break the site',
      message,
      action: `${verb} anyway`,
      isDanger: true,
    };
    return (await confirm(question)) ? await send(true) : undefined;
  } finally {
    void lookForRefusals();
  }
}
