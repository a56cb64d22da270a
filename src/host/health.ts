import { waitingMail } from '../accounts/mail-queue.ts';
import type { Site } from '../core.ts';
import { CorbelError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import { routerOf } from '../render/urls/router.ts';

/** `warn` needs a look, while a server that says `fail` cannot save. Each check is `ok` or a problem's code. */
export interface Health {
  status: 'ok' | 'warn' | 'fail';
  checks: Record<'store' | 'content' | 'mail', string>;
}

/** Anyone may ask for this, so it names no path and no message. */
export function healthOf({ site, isBehind }: { site: Site; isBehind: boolean }): Health {
  const { outage } = site.store;
  const checks = {
    store: outage?.code ?? 'ok',
    content: isBehind ? 'not-reloaded' : 'ok',
    mail: waitingMail(site.engine) > 0 ? 'mail-waiting' : 'ok',
  };
  const isWell = Object.values(checks).every((check) => check === 'ok');
  return { status: outage ? 'fail' : isWell ? 'ok' : 'warn', checks };
}

/** The path below the base that the option `health` names. Undefined for `off`. */
export function healthPathOf(option = '/_health'): string | undefined {
  if (option === 'off') return undefined;
  if (/^(\/[\w.~-]+)+$/.test(option)) return option;
  throw new CorbelError('bad-health-path', `"${option}" cannot be the path of the health endpoint`, {
    hint: 'Give a path such as /healthz, or "off".',
  });
}

/** Whether the site has a page or file at a path, for anybody. */
export function hasPageAt(site: Site, path: string): boolean {
  return !!routerOf(site.engine).resolve(site.scope({ as: 'superadmin', purpose: 'page' }), path);
}

/** The warning for a page or file that nobody can reach. */
export function hiddenByHealth(path: string): Problem {
  return {
    level: 'warning',
    code: 'hidden-by-health',
    message: `the health endpoint hides what the site has at ${path}`,
    hint: 'Give the option "health" another path, or "off".',
  };
}
