import { setMembership } from '../access/grants.ts';
import { createNode } from '../access/write.ts';
import { groupNamed } from '../accounts/registration.ts';
import { usersWith, userWithAddress } from '../accounts/users.ts';
import { loadSite, type Site } from '../core.ts';
import { registeredType } from '../deployment/account-settings.ts';
import { CorbelError } from '../problems/error.ts';
import { errorsIn } from '../problems/problem.ts';
import { isA } from '../schema/schema.ts';
import { checkChosenPassword } from '../script/account-settings.ts';
import { toMailbox } from '../script/outside/mail-message.ts';
import { inTransaction } from '../script/transaction.ts';
import type { Value } from '../values/value.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { readPassword } from './password-prompt.ts';
import { printProblem } from './report.ts';

interface UserFlags extends GlobalFlags {
  dir: string;
  email?: string;
  type?: string;
  admin?: boolean;
  group?: string[];
}

/** `corbel user add`. Everything else is checked before it asks for the password. */
export async function addUser(name: string, flags: UserFlags): Promise<void> {
  const site = await loadSite(flags.dir, { ...(await readOptions(flags.dir, flags)), store: 'write' });
  try {
    const errors = errorsIn(site.problems);
    for (const error of errors) printProblem(error);
    if (errors.length > 0) throw new CorbelError('bad-site', 'no user was added');
    const { graph, settings, env } = site.engine;
    checkIsNew(site, name, flags.email);
    const type = registeredType(graph.schema, { type: flags.type ?? settings.accounts.registration.type });
    if (!isA(type, 'User')) throw new CorbelError('bad-type', `"${type.name}" is not a type of user`);
    const groups = (flags.group ?? []).map((group) => groupNamed(graph, group));
    const password = env.CORBEL_PASSWORD || (await readPassword());
    if (!password) throw new CorbelError('no-password', 'the password is empty');
    checkChosenPassword(settings.accounts, password);
    const input = new Map<string, Value>(
      Object.entries({ name, password, eMail: flags.email ?? null, isAdmin: !!flags.admin }),
    );
    const scope = site.scope({ as: 'superadmin' });
    inTransaction(scope, () => {
      const user = createNode(scope.data, type, input);
      for (const group of groups) setMembership(scope.data, group, user, true);
    });
    console.log(`Added the ${flags.admin ? 'admin' : 'user'} "${name}".`);
  } finally {
    await site.close();
  }
}

function checkIsNew({ engine: { graph } }: Site, name: string, address: string | undefined): void {
  if (name === '' || name !== name.trim() || name === 'superadmin') {
    throw new CorbelError('bad-name', `a user cannot be named "${name}"`, {
      hint: 'A name is not empty, has no blanks at its ends, and is not "superadmin".',
    });
  }
  if (usersWith(graph, 'name', name).length > 0)
    throw new CorbelError('duplicate-user', `a user named "${name}" already exists`, {
      hint: 'Choose another name.',
    });
  if (address !== undefined && userWithAddress(graph, toMailbox(address).address))
    throw new CorbelError('duplicate-user', `a user with the address "${address}" already exists`);
}
