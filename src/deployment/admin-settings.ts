import type { AdminSettings } from '../script/engine.ts';
import { schemaFields } from './schema/keys.ts';
import type { Fields } from './yaml/fields.ts';

/** Reads `admin` of `site.yaml`. */
export function readAdminSettings(site: Fields): AdminSettings {
  const fields = schemaFields(site.value('admin'), '"admin"', ['code'], site.problems);
  return { code: fields.flag('code') };
}
