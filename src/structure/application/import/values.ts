import type { Data, Keys } from '../../../deployment/edit/data.ts';
import { toData } from '../../../deployment/write/stored-data.ts';
import type { Entity } from '../../../graph/entity.ts';
import { CorbelError } from '../../../problems/error.ts';
import type { Visibility } from '../../../schema/definitions.ts';
import type { ValueProperty } from '../../../schema/schema.ts';
import { Translations } from '../../../schema/translations.ts';
import type { Value } from '../../../values/value.ts';
import { FLAGS, flagsOf } from '../nodes.ts';
import type { Importing } from './importing.ts';

/** What only Structr's own tools read. */
export const BOOKKEEPING = ['includeInFrontendExport', 'version'];

const STATED_DATES = ['createdDate', 'lastModifiedDate'];

/** The keys that give an entity its flags, where it would otherwise have `assumed`. */
export function visibilityKeys(entity: Entity, assumed: Visibility): Keys {
  const flags = flagsOf(entity);
  if (flags.public === assumed.public && flags.authenticated === assumed.authenticated) return new Map();
  const { properties } = entity.type;
  if (properties.has('public') || properties.has('authenticated'))
    return new Map<string, Data>().set(FLAGS[0], flags.public).set(FLAGS[1], flags.authenticated);
  const keys: Keys = new Map([['public', flags.public]]);
  return flags.authenticated === flags.public ? keys : keys.set('authenticated', flags.authenticated);
}

/** The values of an entity that a file can state. Secrets and the rest are left to the store. */
export function valueKeys({ site }: Importing, entity: Entity, except: string[] = []): Keys {
  const keys: Keys = new Map();
  for (const [key, value] of entity.values) {
    const property = entity.type.properties.get(key);
    if (property?.kind !== 'value' || [...FLAGS, ...except].includes(key) || !isWorthStating(property, value))
      continue;
    const plain = value instanceof Translations ? value.pick('') : value;
    try {
      keys.set(
        key,
        toData(plain, undefined, { property, timeZone: site.engine.settings.timeZone, file: '' }),
      );
    } catch (error) {
      if (!(error instanceof CorbelError)) throw error;
    }
  }
  return keys;
}

function isWorthStating({ name, type, definition, isBuiltIn }: ValueProperty, value: Value): boolean {
  if (type.isSecret || (definition.system && !STATED_DATES.includes(name))) return false;
  return !isBuiltIn || (value !== false && !BOOKKEEPING.includes(name));
}
