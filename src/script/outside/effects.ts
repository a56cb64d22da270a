import type { Scope } from '../scope.ts';
import { afterCommit } from '../transaction.ts';

/**
 * Starts something that reaches beyond the run, once its transaction has committed. A build and the loading
 * of a site are repeated at will, so there it is left out with a warning, such as `no mail is sent`.
 */
export function afterLiveCommit(scope: Scope, omission: string, effect: () => void): void {
  const { run } = scope;
  if (run.purpose !== 'build' && run.purpose !== 'load') {
    afterCommit(scope, effect);
    return;
  }
  run.report({
    level: 'warning',
    code: 'effect-in-build',
    message: `${omission} while the site is ${run.purpose === 'build' ? 'built' : 'loaded'}`,
    hint: 'Do it in a method, or on a page with `prerender: false`.',
    location: run.place?.(),
  });
}
