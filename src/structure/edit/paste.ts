import type { Keys } from '../../deployment/edit/data.ts';
import { WIRING_KEYS } from '../../deployment/schema/link.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Paste } from '../operation.ts';
import { parsePath } from '../path.ts';
import { entriesIn, longForm, textAt } from './data.ts';
import type { Editing, Effect, Relocation } from './editing.ts';
import { below, isWithin, type Spot } from './files.ts';
import { followRename, partnerOf, spellOutCardinality } from './links.ts';
import { demandMovable, isBuiltIn, relocationIn, renameMember, withoutEntry } from './members.ts';
import { demandFree, demandName } from './names.ts';
import {
  aliasesOf,
  declarationOf,
  type Holder,
  holderAt,
  type Member,
  memberAt,
  sharedSpotOf,
} from './resolve.ts';
import { definitionsUsed, OWN_WIRING, share } from './shared.ts';
import { removeMemberAt } from './walk.ts';

/** A paste that is allowed. */
interface Pasting {
  source: Member;
  holder: Holder;
  alias: string;
  position: number;
  /** The source is in that holder already. */
  staysInHolder: boolean;
}

/** Works out a paste, or throws why it cannot be made. It changes nothing. */
export function checkPaste(editing: Editing, { op, path, place, target, as }: Paste): Pasting {
  const source = sourceOf(editing, op, path);
  const { root, aliases, part } = parsePath(target);
  if (part || (place !== 'into' && aliases.length === 0))
    throw refusal(`nothing can be pasted ${place} ${target}`);
  const holder = holderAt(editing, root, place === 'into' ? aliases : aliases.slice(0, -1));
  if (holder.kind === 'shared') throw refusal('nothing can be pasted among the shared definitions');
  const neighbour = place === 'into' ? undefined : memberAt(editing, root, aliases);
  const staysInHolder =
    isWithin(holder.spot, source.holder.spot) && isWithin(source.holder.spot, holder.spot);
  const alias = as ?? source.alias;
  demandOutside(editing, op, source, holder);
  if (op === 'cut' && staysInHolder && neighbour?.alias === source.alias)
    throw refusal(`${path} cannot be pasted ${place} itself`);
  demandName(alias, 'a property');
  const isReordered = op === 'cut' && staysInHolder && (neighbour || alias !== source.alias);
  const taken =
    op === 'cut' && !staysInHolder ? takenOnceCut(editing, source, holder) : aliasesOf(editing, holder);
  demandFree(alias, taken, holder.path, isReordered ? source.alias : undefined);
  const siblings = entriesIn(editing.files.get(below(holder.spot, 'properties')))
    .map(([key]) => key)
    .filter((key) => !isReordered || key !== source.alias);
  if (neighbour && !siblings.includes(neighbour.alias)) throw withoutEntry(neighbour);
  const position = neighbour ? siblings.indexOf(neighbour.alias) + Number(place === 'below') : 0;
  return { source, holder, alias, position, staysInHolder };
}

/** Cuts or copies an assignment, and pastes it. */
export function paste(editing: Editing, operation: Paste): Effect {
  const { files } = editing;
  const pasting = checkPaste(editing, operation);
  const { source, holder, alias, position } = pasting;
  const spot = below(holder.spot, 'properties', alias);
  let effect: Effect = {};
  if (operation.op === 'copy') files.insert(spot, { data: useOf(editing, source, holder), position });
  else if (pasting.staysInHolder) {
    effect = renameMember(editing, source, alias);
    files.move(spot, position);
  } else effect = cutAcross(editing, pasting, spot);
  if (alias !== source.alias) relabel(editing, spot, alias);
  return effect;
}

function sourceOf(editing: Editing, op: Paste['op'], path: string): Member {
  const { root, aliases, part } = parsePath(path);
  const verb = op === 'cut' ? 'cut' : 'copied';
  if (part || aliases.length === 0) throw refusal(`${path} is no property or group, and cannot be ${verb}`);
  const member = memberAt(editing, root, aliases);
  if (member.origin === 'inverse')
    throw refusal(
      `${path} is only the inverse of ${declarationOf(editing, member).path}, and cannot be ${verb}`,
    );
  if (op === 'cut' && member.holder.kind === 'shared')
    throw refusal('a shared definition can only be copied');
  if (op === 'cut' || isBuiltIn(member)) demandMovable(member, verb);
  return member.origin === 'own'
    ? member
    : sourceOf(editing, op, `${member.property?.declaredBy.name}.${member.alias}`);
}

/** A copy shares its definition, so it may no more be pasted into itself than what is cut. */
function demandOutside(editing: Editing, op: Paste['op'], source: Member, holder: Holder): void {
  const insides = [source.spot, ...definitionsUsed(editing, (spot) => isWithin(spot, source.spot))];
  if (!insides.some((inside) => isWithin(holder.spot, inside))) return;
  throw new CorbelError('group-cycle', `${source.path} cannot be pasted into itself`, {
    hint: op === 'copy' ? 'For a tree of any depth, declare a type with a link to itself.' : undefined,
  });
}

/** Between a type and its trait, the alias that is cut is not in its own way. */
function takenOnceCut(editing: Editing, { property, alias }: Member, holder: Holder): string[] {
  const kin = holder.types.flatMap((type) => [...type.subtypes]);
  const isOnlyItself =
    kin.length > 0 && kin.every((type) => (type.properties.get(alias) ?? property) === property);
  return aliasesOf(editing, holder).filter((taken) => !(isOnlyItself && taken === alias));
}

function useOf(editing: Editing, source: Member, holder: Holder): Keys {
  if (source.holder.kind === 'shared') return new Map([['use', source.alias]]);
  if (textAt(source.data, 'use') === undefined) return new Map([['use', share(editing, source)]]);
  const settings = longForm(source.data, 'use');
  for (const key of holder.kind === 'type' ? OWN_WIRING : WIRING_KEYS) settings.delete(key);
  return settings;
}

function cutAcross(editing: Editing, { source, holder, alias, position }: Pasting, spot: Spot): Effect {
  const { files } = editing;
  const partner = partnerOf(editing, source);
  if (partner && holder.kind !== 'type') removeMemberAt(files, partner.spot);
  else if (partner) {
    files.set(below(partner.spot, 'to'), holder.path);
    followRename(editing, source, alias);
  }
  const entry = files.take(source.spot);
  if (source.property?.kind === 'link' && holder.kind !== 'type' && entry.data instanceof Map) {
    spellOutCardinality(entry.data);
    for (const key of WIRING_KEYS) entry.data.delete(key);
  }
  const lines = entry.lines?.replace(new RegExp(`^${source.alias}(?= *:)`, 'm'), alias);
  files.insert(spot, { data: entry.data, lines, position });
  removeMemberAt(files, source.spot);
  return { relocation: relocationOf(editing, source, `${holder.path}.${alias}`) };
}

/** Values can move inside the innermost holder that both paths share, or between a type and its trait. */
function relocationOf(editing: Editing, source: Member, target: string): Relocation | undefined {
  const [from, to] = [parsePath(source.path), parsePath(target)];
  if (from.root !== to.root) {
    const [types, [into]] = [holderAt(editing, from.root, []).types, holderAt(editing, to.root, []).types];
    return into && { within: { types, into }, from: from.aliases, to: to.aliases };
  }
  const depth = from.aliases.findIndex((alias, index) => alias !== to.aliases[index]);
  const shared = Math.min(depth < 0 ? Infinity : depth, from.aliases.length - 1, to.aliases.length - 1);
  const holder = holderAt(editing, from.root, from.aliases.slice(0, shared));
  return relocationIn(holder, from.aliases.slice(shared), to.aliases.slice(shared));
}

/** What is pasted as a new alias is labelled after it. */
function relabel(editing: Editing, spot: Spot, alias: string): void {
  const { files } = editing;
  const label = alias.replace(/^./, (first) => first.toUpperCase());
  const [settings, shared] = [longForm(files.get(spot), 'type'), sharedSpotOf(editing, spot)];
  if (shared && textAt(files.get(shared), 'label') === label) settings.delete('label');
  else settings.set('label', label);
  files.set(spot, settings);
}

function refusal(message: string): CorbelError {
  return new CorbelError('bad-paste', message);
}
