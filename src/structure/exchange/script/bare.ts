import type { Printed, PrintedMap } from '../../../deployment/schema/print.ts';
import { mapAt } from '../declarations.ts';

/** What says which shape the data has, and what a computed property cannot be without. */
const SHAPE = ['type', 'use', 'to', 'many', 'inverse', 'inverseMany', 'rel', 'typeName'];
const COMPUTING = ['read', 'write', 'query', 'strict', 'wrapInMain'];
const NEEDS_FORMAT = /^(Enum|Thumbnail|Count|Notion)/;

/** A type with nothing but its traits, its methods and the bare shape of its properties. */
export function bareType(type: PrintedMap): PrintedMap {
  const bare = new Map([...type].filter(([key]) => ['traits', 'methods'].includes(key)));
  return type.has('properties') ? bare.set('properties', bareListing(mapAt(type, 'properties'))) : bare;
}

/** Properties or groups without their settings. An entry that only had settings is gone. */
export function bareListing(listing: PrintedMap): PrintedMap {
  const members = [...listing.keys()].map((alias) => [alias, bareMember(mapAt(listing, alias))] as const);
  return new Map(members.filter(([, member]) => member.size > 0));
}

function bareMember(member: PrintedMap): PrintedMap {
  const keys = [...SHAPE, ...COMPUTING, ...(NEEDS_FORMAT.test(String(member.get('type'))) ? ['format'] : [])];
  const bare = new Map<string, Printed>([...member].filter(([key]) => keys.includes(key)));
  const multiplicity = member.get('multiplicity');
  if (multiplicity && !String(multiplicity).endsWith('..1')) bare.set('multiplicity', '0..N');
  else if (multiplicity && member.has('use')) bare.set('multiplicity', '0..1');
  return member.has('properties') ? bare.set('properties', bareListing(mapAt(member, 'properties'))) : bare;
}
