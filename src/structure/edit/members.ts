import { type Data, isScalar, type Keys } from '../../deployment/edit/data.ts';
import { CorbelError } from '../../problems/error.ts';
import { itemTypeName } from '../../schema/multiplicity.ts';
import type { Edit, Plain } from '../operation.ts';
import { dataOf, longForm, textAt, withChanges } from './data.ts';
import type { Editing, Effect, Relocation } from './editing.ts';
import { below } from './files.ts';
import { declareEnd, demandFreeInverse, endOf, followEdit, followRename, partnerOf } from './links.ts';
import { demandFree, demandName } from './names.ts';
import { aliasesOf, demandOwn, type Holder, isRefining, type Member, spotOf } from './resolve.ts';
import { shelve, usesOf } from './shared.ts';
import { removeAll, removeMemberAt } from './walk.ts';

/** What a type may say of a property that it does not declare. */
const REFINABLE = ['label', 'hint', 'acl', 'options', 'multilang'];

/** Adds a property, link, group or assignment. */
export function createMember(
  editing: Editing,
  holder: Holder,
  alias: string,
  { value = null, position }: { value?: Plain; position?: number | undefined },
): Effect {
  demandName(alias, 'a property');
  demandFree(alias, aliasesOf(editing, holder), holder.path);
  const written = dataOf(value);
  const settings = longForm(written, 'type');
  if (settings.size === 0 || isRefining(settings)) {
    throw new CorbelError('bad-value', `${holder.path}.${alias} needs a type`, {
      hint: 'Give a value such as "String", { to: Author }, { use: address } or { type: Group }.',
    });
  }
  if (holder.kind === 'type') demandFreeInverse(editing, settings, undefined);
  const isGroup = itemTypeName(textAt(settings, 'type') ?? '') === 'Group';
  if (isGroup && !settings.has('properties')) settings.set('properties', new Map());
  const spot =
    holder.kind === 'shared' ? below(holder.spot, shelve(settings), alias) : spotOf(editing, holder, alias);
  editing.files.insert(spot, { data: isScalar(written) && !isGroup ? written : settings, position });
  return {};
}

/** Changes the settings of a member. One that the type does not declare gets an entry that refines it. */
export function editMember(
  editing: Editing,
  member: Member,
  { set, value }: Omit<Edit, 'op' | 'path'>,
): Effect {
  const { files } = editing;
  const before = longForm(member.data, 'type');
  const change = (base: Keys): Keys =>
    set ? withChanges(withoutRivals(base, set), set) : longForm(dataOf(value ?? null), 'type');
  let after = change(structuredClone(before));
  if (member.origin === 'own') {
    demandFreeInverse(editing, after, endOf(member));
    followEdit(editing, member, before, after);
  } else if ([...Object.keys(set ?? {}), ...after.keys()].some((key) => !REFINABLE.includes(key))) {
    after = redeclare(editing, member, change);
  }
  const isBare = after.size === 1 && after.has('type') && !(set && member.data instanceof Map);
  if (after.size === 0 && member.origin !== 'own') removeMemberAt(files, member.spot);
  else files.set(member.spot, isBare ? (after.get('type') as Data) : after);
  return {};
}

/** The entry for a member that gets more than a refinement can say. */
function redeclare(editing: Editing, member: Member, change: (base: Keys) => Keys): Keys {
  const { property, origin } = member;
  if (origin === 'inverse') {
    const before = declareEnd(editing, member);
    const after = change(structuredClone(before));
    if (textAt(after, 'to') === textAt(before, 'to') && after.has('inverse')) {
      followEdit(editing, member, before, after);
      return after;
    }
    const hint = `Change it at ${partnerOf(editing, member)?.path}.`;
    throw new CorbelError('bad-setting', `${member.path} is only the inverse of a link`, { hint });
  }
  if (origin === 'inherited' || property?.kind !== 'value' || property.type.isComputed)
    demandOwn(member, 'given more than a label, hint, ACL and options');
  const type = property?.kind === 'value' ? property.definition.type : null;
  return change(new Map([['type', type], ...longForm(member.data, 'type')]));
}

/** Whether a member is built in, also if its type declares it anew. */
export function isBuiltIn({ origin, holder, alias }: Member): boolean {
  const lineage = holder.types[0]?.lineage ?? [];
  return origin === 'builtIn' || lineage.some(({ properties }) => properties.get(alias)?.isBuiltIn);
}

/** Refuses a member that is built in or inherited. */
export function demandMovable(member: Member, verb: string): void {
  demandOwn(isBuiltIn(member) ? { ...member, origin: 'builtIn' } : member, verb);
}

/** Takes away the settings that say in other words what is being set. */
function withoutRivals(settings: Keys, set: Record<string, Plain>): Keys {
  const sets = (key: string): boolean => (set[key] ?? null) !== null;
  const rivals = [
    ...(sets('multiplicity') ? ['notNull', 'required', 'many'] : []),
    ...(sets('notNull') ? ['required'] : []),
    ...(sets('to') ? ['type'] : []),
    ...(sets('type') ? ['to', 'many'] : []),
  ];
  for (const key of rivals) if (!sets(key)) settings.delete(key);
  const type = textAt(settings, 'type');
  if (type && sets('multiplicity')) settings.set('type', itemTypeName(type));
  return settings;
}

/** Gives a member another alias, or a shared definition another name. */
export function renameMember(editing: Editing, member: Member, to: string): Effect {
  const { files } = editing;
  const { holder, alias, spot } = member;
  demandMovable(member, 'renamed');
  demandName(to, 'a property');
  demandFree(to, aliasesOf(editing, holder), holder.path, alias);
  if (holder.kind === 'shared') for (const use of usesOf(editing, spot)) files.set(below(use, 'use'), to);
  followRename(editing, member, to);
  if (member.data !== undefined) files.rename(spot, to);
  return holder.kind === 'shared' ? {} : { relocation: relocationIn(holder, [alias], [to]) };
}

/** Values that move inside one holder. */
export function relocationIn({ kind, assignments, types }: Holder, from: string[], to: string[]): Relocation {
  return { within: kind === 'group' ? { group: assignments } : { types }, from, to };
}

/** Removes a member: a link with both its ends, and a shared definition with all its uses. */
export function removeMember(editing: Editing, member: Member): Effect {
  demandMovable(member, 'removed');
  const uses = member.holder.kind === 'shared' ? usesOf(editing, member.spot) : [];
  const partner = partnerOf(editing, member);
  removeAll(editing.files, [member.spot, ...uses, ...(partner ? [partner.spot] : [])]);
  return {};
}

/** Gives a member another position. */
export function moveMember({ files }: Editing, member: Member, position: number): Effect {
  if (member.data === undefined) throw withoutEntry(member);
  files.move(member.spot, position);
  return {};
}

/** The error for a member that cannot be placed, as its holder's file does not list it. */
export function withoutEntry({ path, holder }: Member): CorbelError {
  return new CorbelError('no-position', `${path} has no position, as ${holder.path} does not declare it`, {
    hint: 'Name one of its own properties.',
  });
}
