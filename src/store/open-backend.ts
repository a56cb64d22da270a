import type { Backend, StoreMode } from './backend.ts';
import { DiskBackend } from './disk/disk-backend.ts';
import type { DiskPlace } from './disk/writer.ts';
import { PostgresBackend } from './postgres/postgres-backend.ts';

/** Where a store is: in the database if there is a URL, and else in the state folder. */
export interface StorePlace extends DiskPlace {
  databaseUrl?: string | undefined;
  /** The content and schema folders, whose files follow the edits of other servers. */
  folders?: string[] | undefined;
}

/** Opens the backend of a place, without a site. Throws if that cannot be done. */
export function openBackend(place: StorePlace, mode: StoreMode | undefined): Backend {
  const { databaseUrl, folders } = place;
  return databaseUrl ? new PostgresBackend(databaseUrl, place, mode, folders) : new DiskBackend(place, mode);
}
