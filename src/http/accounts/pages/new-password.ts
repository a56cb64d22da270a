import { setPasswordHash } from '../../../accounts/passwords.ts';
import { hashPasswordAsync, verifyPassword } from '../../../formats/password-hash.ts';
import type { Node } from '../../../graph/entity.ts';
import { checkChosenPassword } from '../../../script/account-settings.ts';
import { inTransaction } from '../../../script/transaction.ts';
import type { Exchange } from '../../exchange.ts';
import { seeOther } from '../../redirect.ts';
import { fieldError, textIn } from '../input.ts';
import { limit } from '../rate-limit.ts';
import { demandFilled, newPasswordField, passwordField, runForm } from './form.ts';
import type { View } from './view.ts';
import type { Visit } from './visit.ts';

/** `/admin/new-password` without a key: someone who is signed in changes their password. */
export async function newPasswordPage(visit: Visit): Promise<Response> {
  const { exchange } = visit;
  const { user } = exchange.identity.viewer;
  if (!user) return seeOther(visit.to('forgot-password'));
  const current = user.stored('password') === null ? [] : [passwordField(visit, 'currentPassword')];
  const view: View = {
    title: visit.say('changePassword'),
    form: { fields: [...current, newPasswordField(visit, 'newPassword')], button: visit.say('savePassword') },
    links: [[visit.say('account'), visit.to('')]],
  };
  return runForm(visit, view, async (input) => {
    const { graph, settings } = exchange.site.engine;
    demandFilled(input, 'password');
    checkChosenPassword(settings.accounts, textIn(input, 'password'));
    if (current.length > 0) await demandPassword(exchange, user, textIn(input, 'currentPassword'));
    const hash = await hashPasswordAsync(textIn(input, 'password'));
    inTransaction(exchange.scope('api'), () => setPasswordHash(graph, user, hash));
    return seeOther(visit.back ?? visit.to('', { done: 'passwordSaved' }));
  });
}

async function demandPassword(exchange: Exchange, user: Node, password: string): Promise<void> {
  const refund = limit(
    exchange,
    'currentPassword',
    exchange.site.engine.settings.accounts.limits.signIn,
    user.id,
  );
  if (!(await verifyPassword(password, String(user.stored('password')), String(user.stored('salt') ?? ''))))
    throw fieldError('currentPassword', 'wrong_password', 'that is not the current password');
  refund();
}
