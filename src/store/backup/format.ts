/** The version of the backup files that this release writes, and the newest that it reads. */
export const BACKUP_FORMAT = 1;

/** The entries of a backup, which is a ZIP file. A blob's name ends in its SHA-256. */
export const ENTRIES = { manifest: 'backup.json', rows: 'rows.jsonl', blobs: 'blobs/' };

export interface Manifest {
  formatVersion: number;
  /** In ISO form. */
  created: string;
  /** The SHA-256 of the entry that has a line `[table, key, row]` for each row. */
  rows: string;
  /** The digests of blobs that rows refer to, but that the store had lost. */
  missing: string[];
}
