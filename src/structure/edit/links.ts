import type { Keys } from '../../deployment/edit/data.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import { longForm, textAt } from './data.ts';
import type { Editing } from './editing.ts';
import { below } from './files.ts';
import { demandFree, demandName } from './names.ts';
import { aliasesOf, holderAt, type Member, memberAt, sharedSpotOf } from './resolve.ts';
import { removeMemberAt } from './walk.ts';

/** The end of a link that a member is, if it is one. */
export function endOf({ property }: Member): LinkProperty | undefined {
  return property?.kind === 'link' ? property : undefined;
}

/** The other end of a link, if that has an entry of its own. */
export function partnerOf(editing: Editing, member: Member): Member | undefined {
  const other = endOf(member)?.opposite;
  const { forward, backward } = other?.relationship.definition ?? {};
  if (!other || !(other.outgoing ? forward : backward)) return undefined;
  return memberAt(editing, other.declaredBy.name, [other.name]);
}

/** Replaces `cardinality` by the two flags that it stands for. */
export function spellOutCardinality(settings: Keys): void {
  const cardinality = textAt(settings, 'cardinality');
  if (!cardinality) return;
  settings.delete('cardinality');
  if (cardinality.endsWith('Many')) settings.set('many', true);
  if (cardinality.startsWith('One')) settings.set('inverseMany', false);
}

/** Makes the other end of a link follow the new name of this one. */
export function followRename(editing: Editing, member: Member, alias: string): void {
  const partner = partnerOf(editing, member);
  if (!partner) return;
  const shared = sharedSpotOf(editing, partner.spot);
  const namesInverse = [partner.data, shared && editing.files.get(shared)].some((data) =>
    textAt(data, 'inverse'),
  );
  if (namesInverse) editing.files.set(below(partner.spot, 'inverse'), alias);
}

/** Gives the end of a link that only the other end declares an entry of its own, and gives the entry. */
export function declareEnd(editing: Editing, member: Member): Keys {
  const [end, partner] = [endOf(member) as LinkProperty, partnerOf(editing, member) as Member];
  const settings: Keys = new Map([['to', end.related.name]]);
  if (end.many) settings.set('many', true);
  settings.set('inverse', partner.alias);
  for (const entry of longForm(member.data, 'type')) settings.set(...entry);
  // Of two declared ends, the one that names the label is the source.
  editing.files.set(below(partner.spot, 'rel'), end.relationship.definition.relType);
  return settings;
}

/** Keeps the other end's entry in step with an edit of this one. */
export function followEdit(editing: Editing, member: Member, before: Keys, after: Keys): void {
  const { files } = editing;
  const differs = (key: string): boolean => textAt(before, key) !== textAt(after, key);
  const [inverse, partner] = [textAt(after, 'inverse'), partnerOf(editing, member)];
  if (!partner) return;
  if (differs('to') || differs('use') || (differs('inverse') && !inverse)) {
    removeMemberAt(files, partner.spot);
    return;
  }
  if (['many', 'multiplicity', 'cardinality'].some(differs)) {
    const settings = longForm(files.get(partner.spot), 'type');
    spellOutCardinality(settings);
    settings.delete('inverseMany');
    files.set(partner.spot, settings);
  }
  if (differs('inverse') && inverse) files.rename(partner.spot, inverse);
}

/** Refuses a new `inverse` that the type at the other end has as another name already. */
export function demandFreeInverse(editing: Editing, settings: Keys, own: LinkProperty | undefined): void {
  const [to = own?.related.name, inverse] = [textAt(settings, 'to'), textAt(settings, 'inverse')];
  const related = to === undefined ? undefined : editing.schema.types.get(to);
  if (!related || !inverse || (own?.opposite.name === inverse && own.related === related)) return;
  demandName(inverse, 'a property');
  const rival = related.properties.get(inverse);
  // Naming a link that leads back here makes the two the ends of one.
  if (rival?.kind === 'link' && !own) return;
  const isImported = editing.schema.definition.types.some(({ name, tolerant }) => name === to && tolerant);
  const taken = isImported
    ? related.properties.keys()
    : aliasesOf(editing, holderAt(editing, related.name, []));
  demandFree(inverse, taken, related.name, own?.opposite.name);
}
