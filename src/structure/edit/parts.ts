import type { Data } from '../../deployment/edit/data.ts';
import { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { Operation } from '../operation.ts';
import { type Address, FUNCTIONS, SHARED, unknownPath } from '../path.ts';
import { dataOf, entriesIn, longForm, withChanges } from './data.ts';
import type { Editing, Effect } from './editing.ts';
import { below, type Spot } from './files.ts';
import { demandFree, demandName } from './names.ts';
import { holderAt } from './resolve.ts';

/** The operations that a view, method, function or option takes. */
export type PartOperation = Extract<Operation, { op: 'create' | 'edit' | 'rename' | 'remove' | 'move' }>;

/** Changes a view, a method or a global function. */
export function changePart(editing: Editing, address: Required<Address>, operation: PartOperation): Effect {
  const { files } = editing;
  const { name, section } = address.part;
  const what = address.root === FUNCTIONS ? 'function' : section.slice(0, -1);
  const { owner, listings } = listingsOf(editing, address);
  const names = listings.flatMap((listing) => entriesIn(files.get(listing)).map(([key]) => key));
  const spots = listings.map((listing) => below(listing, name));
  if (operation.op === 'create') {
    demandName(name, `a ${what}`);
    demandFree(name, names, owner);
    const data = dataOf(operation.value ?? (section === 'views' ? [] : null));
    files.insert(spots[0] as Spot, { data, position: operation.position });
    return {};
  }
  const spot = spots.find((each) => files.get(each) !== undefined);
  if (!spot) throw unknownPath(`${owner} declares no ${what} "${name}"`, didYouMean(name, names));
  if (operation.op === 'move') files.move(spot, operation.position);
  else if (operation.op === 'edit') files.set(spot, edited(files.get(spot), section, operation));
  else if (operation.op === 'remove') {
    files.remove(spot, { tidy: true });
    if (address.root === FUNCTIONS) files.dropIfBlank(spot.file);
  } else {
    demandName(operation.to, `a ${what}`);
    demandFree(operation.to, names, owner, name);
    files.rename(spot, operation.to);
  }
  return { retired: operation.op === 'remove' || operation.op === 'rename' ? [name] : [] };
}

function edited(
  old: Data | undefined,
  section: string,
  { set, value }: PartOperation & { op: 'edit' },
): Data {
  if (!set) return dataOf(value ?? null);
  if (section === 'views')
    throw new CorbelError('bad-operation', 'a view has no settings', { hint: 'Give its list as "value".' });
  const settings = withChanges(longForm(old, 'source'), set);
  return settings.size === 1 && !(old instanceof Map) ? (settings.get('source') ?? settings) : settings;
}

function listingsOf(
  editing: Editing,
  { root, aliases, part }: Required<Address>,
): { owner: string; listings: Spot[] } {
  const { files } = editing;
  if (root === FUNCTIONS) {
    const shared = files
      .named(SHARED)
      .flatMap((file) => ['methods', 'functions'].map((key) => ({ file, keys: [key] })));
    return {
      owner: 'the schema',
      listings: [...files.named(FUNCTIONS).map((file) => ({ file, keys: [] })), ...shared],
    };
  }
  const { kind, path, spot } = holderAt(editing, root, aliases);
  if (kind === 'link') return { owner: path, listings: [below(spot, part.section)] };
  if (kind !== 'type') throw unknownPath(`${path} can have no ${part.section}`, 'Types and links have them.');
  return { owner: path, listings: files.named(root).map((file) => ({ file, keys: [part.section] })) };
}
