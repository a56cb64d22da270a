import type { Problems } from '../problems/problems.ts';
import { didYouMean } from '../problems/suggest.ts';
import type { ViewDefinition } from './definitions.ts';
import { report } from './report.ts';
import type { EntityType, Property } from './schema.ts';

const UI_EXTRAS = ['ownedNodes', 'grantedNodes', 'grantees', 'ownerId', 'lastModifiedBy'];
/** These take a file's content as input, and are never output. */
const WRITE_ONLY = ['base64Data', 'imageData'];

/** The views that Corbel keeps up itself. */
export const MANAGED_VIEWS = ['all', 'ui', 'custom'];

/** Gives a type its views. `declared` are those of the type and all its traits, which add up by name. */
export function compileViews(type: EntityType, declared: ViewDefinition[], problems: Problems): void {
  const properties = [...type.properties.values()].filter(
    (property) => !(property.isBuiltIn && WRITE_ONLY.includes(property.name)),
  );
  const names = (test: (property: Property) => boolean): string[] =>
    properties.filter(test).map((property) => property.name);
  const add = (view: string, keys: string[]): void => {
    type.views.set(view, [...new Set([...(type.views.get(view) ?? []), ...keys])]);
  };
  const isSecret = (property: Property): boolean => property.kind === 'value' && !!property.type.isSecret;
  const identity = type.relationship
    ? ['id', 'type', 'relType', 'sourceId', 'targetId']
    : ['id', 'type', 'name'];

  const choosesPublic = declared.some((view) => view.name === 'public' && view.location);
  type.hasDefaultView = !choosesPublic;
  if (!choosesPublic) add('public', type.relationship || type.isBuiltIn ? identity : [...identity, 'slug']);
  for (const view of declared) {
    if (!MANAGED_VIEWS.includes(view.name)) add(view.name, knownKeys(type, view, problems));
    else if (!view.tolerant) {
      const hint = 'Give the view another name.';
      report(
        problems,
        view,
        'managed-view',
        `the view "${view.name}" is built in and cannot be changed`,
        hint,
      );
    }
  }
  if (!choosesPublic) {
    add(
      'public',
      names((property) => !property.isBuiltIn && !isSecret(property) && !isImported(property)),
    );
  }
  add('custom', [...identity, ...names((property) => !property.isBuiltIn)]);
  add('ui', [...identity, ...names((property) => !isSecret(property) && !UI_EXTRAS.includes(property.name))]);
  add('all', [...identity, ...names(() => true)]);
}

/** Structr puts nothing into the `public` view unasked, so its properties stay out of the default one. */
function isImported(property: Property): boolean {
  return !!(property.kind === 'value' ? property.definition : property.relationship.definition).tolerant;
}

/** An export's views name Structr's internal properties too, which are passed over. */
function knownKeys(type: EntityType, view: ViewDefinition, problems: Problems): string[] {
  return view.keys.filter((key) => {
    const property = type.properties.get(key);
    if (!property && !view.tolerant && !type.disabled.has(key)) {
      const hint = didYouMean(key, type.properties.keys());
      report(problems, view, 'unknown-property', `the view "${view.name}" lists the unknown "${key}"`, hint);
    }
    return property && !(property.isBuiltIn && WRITE_ONLY.includes(key));
  });
}
