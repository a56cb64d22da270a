import type { ViewDefinition } from '../../schema/definitions.ts';
import { Fields } from '../yaml/fields.ts';
import { checkName } from './keys.ts';

/** The `views` of a type or link. */
export function readViews(type: Fields): ViewDefinition[] {
  const views = new Fields(type.value('views'), '"views"', type.problems);
  return views.entries
    .filter(({ key, location }) => checkName(key, 'a view', location, type.problems))
    .map(({ key, location }) => ({ name: key, location, keys: views.words(key) }));
}
