import { didYouMean } from '../problems/suggest.ts';
import { type Compiling, compileProperty } from './compile-property.ts';
import type { Refinement } from './definitions.ts';
import { isOptionOn } from './options.ts';
import { checkOverrides, effectiveDefinition } from './overrides.ts';
import type { EntityType, LinkProperty, ValueProperty } from './schema.ts';

/** Gives a type its own label, hint, ACL and options for a property that it has without declaring it. */
export function refine(type: EntityType, refinement: Refinement, compiling: Compiling): void {
  const { alias, location } = refinement;
  const property = type.properties.get(alias);
  if (property?.kind === 'link') refineLink(type, property, refinement, compiling);
  else if (property) refineValue(type, property, refinement, compiling);
  else if (!type.disabled.has(alias)) {
    const hint =
      didYouMean(alias, type.properties.keys()) ?? `Add one, as in "${alias}: { type: String, … }".`;
    compiling.problems.error('bad-value', `the property "${alias}" has no type`, location, hint);
  }
}

function refineValue(
  type: EntityType,
  base: ValueProperty,
  refinement: Refinement,
  compiling: Compiling,
): void {
  const { name, definition, isBuiltIn, declaredBy } = base;
  const isFreeText =
    base.type.name === 'String' && !definition.system && !definition.unique && name !== 'slug';
  if (isBuiltIn && !isFreeText && isOptionOn(refinement.options, 'MULTILANG')) {
    const message = `the built-in "${name}" cannot be MULTILANG`;
    compiling.problems.error('bad-setting', message, refinement.location, 'Remove the option.');
    return;
  }
  const refined = compileProperty({ ...refinement, definition }, declaredBy, compiling);
  if (refined)
    type.properties.set(name, { ...refined, isBuiltIn, assignment: base.assignment, uses: base.uses });
}

/** All types with a link share its end, so what one of them says of it is kept beside it. */
function refineLink(
  type: EntityType,
  end: LinkProperty,
  refinement: Refinement,
  { problems }: Compiling,
): void {
  const { name, related } = end;
  const definition = type.refinedLinks.get(name) ??
    end.definition ?? { name, type: 'Reference', to: related.name };
  if (refinement.acl !== undefined) {
    const message = `the link "${name}" takes an ACL only where it is declared`;
    problems.error(
      'bad-setting',
      message,
      refinement.location,
      `Declare it with { to: ${related.name} }, or remove "acl".`,
    );
  }
  checkOverrides({ ...refinement, definition }, problems);
  type.refinedLinks.set(name, effectiveDefinition({ ...refinement, definition }));
}
