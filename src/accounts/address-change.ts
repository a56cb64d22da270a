import { SUPERUSER } from '../access/viewer.ts';
import { updateEntity } from '../access/write.ts';
import { normalizeLocale } from '../formats/locale.ts';
import type { Node } from '../graph/entity.ts';
import type { Engine } from '../script/engine.ts';
import type { MailMessage } from '../script/outside/mail-message.ts';
import type { ScriptRequest } from '../script/run.ts';
import type { Scope } from '../script/scope.ts';
import { startRun } from '../script/start.ts';
import { afterCommit, inTransaction } from '../script/transaction.ts';
import { type Records, recordsOf } from '../store/records.ts';
import { stateOf } from './keys.ts';
import { addressMail } from './mail.ts';
import { mailAfterReply } from './mail-later.ts';
import { digest, newSecret } from './secrets.ts';
import { activeUser } from './users.ts';

/** Where the mailed link leads. */
export const NEW_ADDRESS_PAGE = '/admin/new-address';

/** A change of address that waits for its link to be used. */
export interface AddressChange {
  user: Node;
  eMail: string;
}

type ChangeRecord = { key: string; state: string; eMail: string };

/** Mails a link to the address that a user wants, once the open transaction commits. Nobody looks whether it is taken. */
export function askForAddress(scope: Scope, request: ScriptRequest, { user, eMail }: AddressChange): void {
  const { engine } = scope;
  request.session?.limitMail?.('address', eMail);
  const compose = async (): Promise<MailMessage> => {
    const key = newSecret();
    const record: ChangeRecord = { key: digest(key), state: stateOf(user), eMail };
    const expires = Date.now() + engine.settings.accounts.lifetimes.confirmationLink;
    changesOf(engine).put(user.id, record, { expires });
    const locale = normalizeLocale(String(user.stored('locale') ?? '')) ?? scope.run.locale;
    const system = startRun(engine, SUPERUSER, { purpose: 'api', locale });
    const occasion = { scope: system, user, requestUrl: request.url, posted: new Map() };
    return addressMail(occasion, eMail, NEW_ADDRESS_PAGE, key);
  };
  afterCommit(scope, () => mailAfterReply(engine, 'confirmation', compose));
}

/** The change that a key stands for. A later request, or a new address or password, makes it void. */
export function findAddressChange(engine: Engine, key: string): AddressChange | undefined {
  const hash = digest(key);
  const records = changesOf(engine).entries() as [string, ChangeRecord][];
  const [id = '', record] = records.find(([, each]) => each.key === hash) ?? [];
  const user = activeUser(engine.graph, id);
  return user && record?.state === stateOf(user) ? { user, eMail: record.eMail } : undefined;
}

/** Gives the user the address and uses the key up. Throws if the address is taken. `scope` is privileged. */
export function changeAddress(scope: Scope, { user, eMail }: AddressChange): void {
  inTransaction(scope, () => updateEntity(scope.data, user, new Map([['eMail', eMail]])));
  changesOf(scope.engine).delete(user.id);
}

/** By user. */
function changesOf(engine: Engine): Records {
  return recordsOf(engine, 'address-changes');
}
