import type { GitSettings } from '../script/engine.ts';
import { schemaFields } from './schema/keys.ts';
import type { Fields } from './yaml/fields.ts';

/** Reads `git` of `site.yaml`. */
export function readGitSettings(site: Fields): GitSettings {
  const fields = schemaFields(site.value('git'), '"git"', ['commit', 'push'], site.problems);
  const [commit = false, push = false] = [fields.flag('commit'), fields.flag('push')];
  if (push && !commit) {
    const message = '"push" does nothing while "commit" is off';
    site.problems.warn('bad-setting', message, fields.locate('push'), 'Add "commit: true".');
  }
  return { commit, push };
}
