import type { PropertyInfo, Session, TypeInfo } from '../../wire/session.ts';
import { api } from './api.ts';
import { Cell, useCell } from './cell.ts';

/** Null only before the first screen shows. */
export const session = new Cell<Session | null>(null);

/** Asks again who the user is and what the types are, such as after a change of the schema. */
export async function refreshSession(): Promise<void> {
  session.set(await api.get<Session>('session'));
}

/** Who is signed in, the site, and the types. */
export function useSession(): Session {
  return useCell(session) as Session;
}

/** A type by name, if the user may read or change it. */
export function useType(name: string): TypeInfo | undefined {
  return useSession().types.find((type) => type.name === name);
}

/** Whether an option such as `MULTILINE` is switched on. */
export function isOptionOn({ options }: PropertyInfo | TypeInfo, key: string): boolean {
  return /^(true|1|on|yes)$/i.test(options[key]?.trim() ?? '');
}
