import { type Data, isScalar } from '../../deployment/edit/data.ts';
import { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { judgeOptions, optionKey } from '../../schema/options.ts';
import { type Address, unknownPath } from '../path.ts';
import { dataOf, entriesIn, longForm, textAt, withChanges } from './data.ts';
import type { Editing, Effect } from './editing.ts';
import { below, type Spot } from './files.ts';
import { demandFree } from './names.ts';
import type { PartOperation } from './parts.ts';
import { holderAt, memberAt } from './resolve.ts';
import { removeMemberAt } from './walk.ts';

/** Changes an option of a type, a definition or an assignment. */
export function changeOption(editing: Editing, address: Required<Address>, operation: PartOperation): Effect {
  const { files } = editing;
  const { root, aliases, part } = address;
  const member = aliases.length > 0 ? memberAt(editing, root, aliases) : undefined;
  const { spot: owner, path } = member ?? holderAt(editing, root, []);
  const key = optionKey(part.name);
  if (member?.data && isScalar(member.data)) files.set(owner, longForm(member.data, 'type'));
  if (key === 'MULTILANG') spellOutMultilang(editing, owner);
  const keys = entriesIn(files.get(below(owner, 'options'))).map(([written]) => written);
  const written = keys.find((each) => optionKey(each) === key);
  const spot = below(owner, 'options', written ?? key);
  const judged = (name: string, data: Data): Data => judge(editing, owner, name, data);
  if (operation.op === 'create') {
    demandFree(key, keys, path);
    files.insert(spot, { data: judged(key, dataOf(operation.value ?? '')), position: operation.position });
  } else if (written === undefined) throw unknownPath(`${path} sets no option ${key}`, didYouMean(key, keys));
  else if (operation.op === 'move') files.move(spot, operation.position);
  else if (operation.op === 'edit') {
    const { set, value = null } = operation;
    files.set(spot, judged(key, set ? withChanges(longForm(files.get(spot), 'value'), set) : dataOf(value)));
  } else if (operation.op === 'rename') {
    demandFree(optionKey(operation.to), keys, path, written);
    judged(operation.to, files.get(spot) ?? null);
    files.rename(spot, optionKey(operation.to));
  } else if (member && keys.length === 1 && entriesIn(files.get(owner)).length === 1)
    removeMemberAt(files, owner);
  else files.remove(spot, { tidy: true });
  return {};
}

function spellOutMultilang({ files }: Editing, owner: Spot): void {
  const flag = files.get(below(owner, 'multilang'));
  if (flag === undefined) return;
  files.set(below(owner, 'options', 'MULTILANG'), flag);
  files.remove(below(owner, 'multilang'));
}

/** Gives the data of a row back if its verdict is `valid`. */
function judge({ files, schema }: Editing, owner: Spot, key: string, data: Data): Data {
  const use = textAt(files.get(owner), 'use');
  const definition = schema.definition.shared?.find(({ name }) => name === use);
  const value = textAt(longForm(data, 'value'), 'value') ?? '';
  const [verdict] = judgeOptions([{ key, value }], definition?.options);
  if (!verdict?.message) return data;
  throw verdict.isLocked
    ? new CorbelError('locked-override', verdict.message, { hint: `Make it overridable in _shared.${use}.` })
    : new CorbelError('bad-option', verdict.message);
}
