import type { Problems } from '../problems/problems.ts';
import { didYouMean } from '../problems/suggest.ts';
import type { RelationshipDefinition } from './definitions.ts';
import { checkOverrides, effectiveDefinition } from './overrides.ts';
import { report } from './report.ts';
import type { EntityType, LinkProperty, Relationship } from './schema.ts';

/** Joins two node types by a relationship whose links have the type `type`. */
export function compileRelationship(
  definition: RelationshipDefinition,
  type: EntityType,
  types: Map<string, EntityType>,
  problems: Problems,
): Relationship | undefined {
  const [source, target] = [definition.source, definition.target].map((name) => {
    const end = types.get(name);
    if (end && !end.relationship) return end;
    const hint = didYouMean(name, types.keys()) ?? `Declare it in schema/${name}.yaml.`;
    report(problems, definition, 'unknown-type', `a link leads to the unknown type "${name}"`, hint);
    return undefined;
  });
  if (!source || !target) return undefined;

  const relationship = { definition, type } as Relationship;
  const [ours, theirs] = [definition.forward, definition.backward].map((declared) => {
    if (!declared) return undefined;
    checkOverrides(declared, problems);
    const settings = effectiveDefinition(declared);
    const stray = (['default', 'mode'] as const).find((key) => settings[key] !== undefined);
    if (stray)
      report(
        problems,
        declared,
        'bad-setting',
        `the link "${declared.alias}" cannot have a ${stray}`,
        'Remove it.',
      );
    return settings;
  });
  const end = (outgoing: boolean): LinkProperty =>
    ({
      kind: 'link',
      name: (outgoing ? definition.targetName : definition.sourceName) ?? '',
      declaredBy: outgoing ? source : target,
      isBuiltIn: !definition.location,
      relationship,
      outgoing,
      related: outgoing ? target : source,
      many: outgoing ? definition.manyTargets : definition.manySources,
      required: !!(outgoing ? definition.targetRequired : definition.sourceRequired),
      definition: outgoing ? ours : theirs,
    }) as LinkProperty;
  const [forward, backward] = [end(true), end(false)];
  forward.opposite = backward;
  backward.opposite = forward;
  return Object.assign(relationship, { forward, backward });
}
