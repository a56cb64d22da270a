import { isSameData, type Keys } from '../../deployment/edit/data.ts';
import { CorbelError } from '../../problems/error.ts';
import { NODE } from '../../schema/built-in/core.ts';
import { requireType } from '../../schema/lookup.ts';
import { entriesIn, longForm } from './data.ts';
import type { Editing, Effect } from './editing.ts';
import { nameOfFile } from './files.ts';

/** What the files say of built-in assignments, their options aside, by path. */
export function builtInSettings({ files, schema }: Editing): Map<string, Keys> {
  const found = new Map<string, Keys>();
  for (const file of files.all().filter((each) => !nameOfFile(each).startsWith('_'))) {
    const { lineage } = schema.types.get(nameOfFile(file)) ?? requireType(schema, NODE);
    for (const [alias, data] of entriesIn(files.get({ file, keys: ['properties'] }))) {
      if (!lineage.some(({ properties }) => properties.get(alias)?.isBuiltIn)) continue;
      const settings = longForm(data, 'type');
      for (const key of ['options', 'multilang']) settings.delete(key);
      if (settings.size > 0) found.set(`${nameOfFile(file)}.${alias}`, settings);
    }
  }
  return found;
}

/** Refuses an edit that has changed the `builtInSettings` of a type, unless the type is gone with them. */
export function demandSameBuiltIns(editing: Editing, before: Map<string, Keys>, effect: Effect): void {
  if (effect.renamedType) return;
  const after = builtInSettings(editing);
  const present = editing.files.all().map(nameOfFile);
  const path = [...before.keys(), ...after.keys()].find((key) => {
    const [type = ''] = key.split('.');
    const stays = present.includes(type) || editing.schema.types.get(type)?.isBuiltIn;
    return stays && !isSameData(before.get(key), after.get(key));
  });
  if (path === undefined) return;
  throw new CorbelError('built-in', `${path} is built in, so only an admin may change it`, {
    hint: 'Its options are not restricted.',
    status: 403,
  });
}
