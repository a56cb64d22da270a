import { join } from 'node:path';
import { damaged } from '../errors.ts';
import { Tables } from '../tables.ts';
import type { LoggedEdit } from './content-edits.ts';
import { readLog } from './log.ts';
import { readSnapshot } from './snapshot.ts';

/** The files of a store in its folder. */
export function pathsIn(dir: string): Record<'snapshot' | 'log' | 'lock' | 'blobs', string> {
  const at = (name: string): string => join(dir, name);
  return { snapshot: at('store.json'), log: at('store.log'), lock: at('store.lock'), blobs: at('blobs') };
}

/** What a store's folder holds. */
export interface DiskState {
  tables: Tables;
  /** The number of the last record. */
  sequence: number;
  /** Zero if there is no snapshot yet. */
  snapshotSize: number;
  logSize: number;
  /** The edits of the last record, which a crash may have cut short. */
  unfinished: LoggedEdit[] | undefined;
}

/** Reads the committed state. It needs no lock: the log is read first, so the snapshot is never the older. */
export function readState(dir: string): DiskState {
  const paths = pathsIn(dir);
  const log = readLog(paths.log);
  const snapshot = readSnapshot(paths.snapshot);
  if (log && !snapshot) throw damaged(paths.snapshot, 'the file is missing, but its log store.log is there');
  const tables = new Tables();
  tables.apply(snapshot?.rows ?? []);
  const folded = snapshot?.sequence ?? 0;
  let sequence = folded;
  let unfinished: LoggedEdit[] | undefined;
  for (const [index, record] of log?.records.entries() ?? []) {
    if (sequence === folded && record.sequence <= folded) continue;
    if (record.sequence !== ++sequence)
      throw damaged(paths.log, `write number ${sequence} is missing before record ${index + 1}`, index + 1);
    tables.apply(record.rows);
    unfinished = record.edits;
  }
  return { tables, sequence, unfinished, snapshotSize: snapshot?.size ?? 0, logSize: log?.size ?? 0 };
}
