import { mayCall, mayCreate } from '../access/endpoints.ts';
import type { Handle } from '../access/handle.ts';
import type { Endpoint } from '../access/signatures.ts';
import type { EntityType } from '../schema/schema.ts';

/** The API's first gate, but open also to an admin through a group, who could make themselves one in person. */
export function passesGate(data: Handle, endpoint: Endpoint, verb: string): boolean {
  return data.rights.isAdmin || mayCall(data, endpoint, verb);
}

/** The same gate, for making a node of a type. */
export function passesCreation(data: Handle, type: EntityType): boolean {
  return data.rights.isAdmin || mayCreate(data, type);
}
