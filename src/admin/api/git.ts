import { forbidden } from '../../access/guards.ts';
import { queueOf } from '../../git/queue.ts';
import { hasWork } from '../type-rights.ts';
import type { GitState } from '../wire/history.ts';
import type { Call, Endpoint } from './endpoint.ts';

export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'git', guard: 'user', answer: state },
  { verb: 'POST', path: 'git', guard: 'user', answer: retry },
];

function state({ scope: { engine, data } }: Call): GitState {
  if (!engine.settings.git.commit || !hasWork(data))
    return { isOn: false, waiting: 0, commitFailure: null, pushFailure: null };
  const { waiting, commitFailure, pushFailure } = queueOf(engine).status;
  // Git's words name paths and hosts.
  const shown = (reason: string | null): string | null =>
    reason && (data.rights.isAdmin ? reason : 'an admin can see why');
  return {
    isOn: true,
    waiting: waiting.length,
    commitFailure: shown(commitFailure),
    pushFailure: shown(pushFailure),
  };
}

async function retry(call: Call): Promise<GitState> {
  const { engine, data } = call.scope;
  if (!hasWork(data)) throw forbidden('only editors may do this');
  if (engine.settings.git.commit) await queueOf(engine).flush(engine);
  return state(call);
}
