import { SUPERUSER } from '../access/viewer.ts';
import { createNode } from '../access/write.ts';
import { registeredType } from '../deployment/account-settings.ts';
import { addressIn, fieldError, textIn } from '../http/accounts/input.ts';
import { addressField, demandFilled, newPasswordField, runForm } from '../http/accounts/pages/form.ts';
import { type Field, show } from '../http/accounts/pages/view.ts';
import type { Visit } from '../http/accounts/pages/visit.ts';
import { sessionOf } from '../http/accounts/session.ts';
import { seeOther } from '../http/redirect.ts';
import { checkChosenPassword } from '../script/account-settings.ts';
import { startRun } from '../script/start.ts';
import { inTransaction } from '../script/transaction.ts';
import type { Value, ValueMap } from '../values/value.ts';
import { hostOf } from './host.ts';
import { isSetupKey } from './setup-key.ts';

/** `/admin/setup?key=…`: creates the first admin and signs them in. Only a successful post uses the key up. */
export function setupPage(visit: Visit): Response | Promise<Response> {
  const { site, url } = visit.exchange;
  const isOpen = (): boolean => isSetupKey(site.engine, url.searchParams.get('key') ?? '');
  if (!isOpen()) return spent(visit);
  const fields: Field[] = [
    { name: 'name', label: visit.say('setupName'), type: 'text', autocomplete: 'username', isRequired: true },
    { ...addressField(visit), isRequired: false, hint: visit.say('setupAddress') },
    newPasswordField(visit, 'password'),
  ];
  const view = {
    title: visit.say('setup'),
    intro: visit.say('setupIntro'),
    form: { fields, button: visit.say('setupButton') },
  };
  // Another post may have used the key while this one's body was arriving.
  return runForm(visit, view, async (input) =>
    site.engine.exclusively(() => (isOpen() ? createAdmin(visit, input) : spent(visit))),
  );
}

function createAdmin(visit: Visit, input: ValueMap): Response {
  const { engine } = visit.exchange.site;
  const { accounts } = engine.settings;
  const [name, password] = [textIn(input, 'name').trim(), textIn(input, 'password')];
  if (!name) throw fieldError('name', 'must_not_be_empty', 'the name is missing');
  if (name === 'superadmin') throw fieldError('name', 'reserved', 'The name "superadmin" is reserved.');
  const eMail = textIn(input, 'eMail').trim() ? addressIn(input) : null;
  demandFilled(input, 'password');
  checkChosenPassword(accounts, password);
  const type = registeredType(engine.graph.schema, accounts.registration);
  const values = new Map<string, Value>(Object.entries({ name, eMail, password, isAdmin: true }));
  const scope = startRun(engine, SUPERUSER, { purpose: 'script' });
  const user = inTransaction(scope, () => createNode(scope.data, type, values));
  hostOf(engine).setupKey = undefined;
  sessionOf(visit.exchange).signIn(user.id);
  return seeOther(visit.to(''));
}

function spent(visit: Visit): Response {
  return show(visit, {
    title: visit.say('setupSpent'),
    status: 410,
    intro: visit.say('setupSpentIntro'),
    links: [[visit.say('signIn'), visit.to('sign-in')]],
  });
}
