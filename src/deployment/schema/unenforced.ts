import type { Fields } from '../yaml/fields.ts';

const UNENFORCED = ['acl', 'defaultAcl', 'permissions', 'workflow'];

/** Refuses the settings that promise to restrict access while nothing enforces them. */
export function refuseUnenforced({ entries, problems }: Fields): void {
  for (const { key, location } of entries.filter((entry) => UNENFORCED.includes(entry.key))) {
    problems.error('unsupported', `"${key}" is not supported`, location, 'Remove it.');
  }
}
