import { draftOf } from '../../access/workflow/drafts.ts';
import { LIVE, stepOf } from '../../access/workflow/workflow.ts';
import { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { routerOf } from '../../render/urls/router.ts';
import { urlOf } from '../../render/urls/url-of.ts';
import { requireEnd } from '../../schema/lookup.ts';
import type { EntityType, Property } from '../../schema/schema.ts';
import { rehearse } from '../../script/rehearsal.ts';
import type { Scope } from '../../script/scope.ts';
import { inWords } from '../describe-type.ts';
import { titleOf } from '../summary.ts';
import type { NodeForm } from '../wire/form.ts';
import { describeFields, formProperties } from './fields.ts';
import { FormReader } from './read.ts';
import { standingOf, standingOfNew } from './standing.ts';

/** The form of a node: of its draft if the user may read one, else of the node itself. */
export function describeForm(scope: Scope, node: Node): NodeForm {
  const version = draftOf(scope.data, node) ?? node;
  const standing = standingOf(scope, node);
  const reader = new FormReader(scope);
  return {
    id: node.id,
    type: node.type.name,
    title: titleOf(scope, version),
    fields: describeFields(scope, version, standing.mayDraft || standing.mayChangeLive ? 'change' : 'view'),
    values: reader.values(version),
    live: version === node ? null : reader.values(node),
    copied: null,
    linked: reader.linked,
    standing,
    url: stepOf(node) === LIVE ? pageUrlOf(scope, node) : null,
    hasPage: hasPage(scope, node.type),
  };
}

/** The form of a new node, which may be a duplicate of another. */
export function describeNewForm(scope: Scope, type: EntityType, original?: Node): NodeForm {
  const source = original && (draftOf(scope.data, original) ?? original);
  return withBlank(scope, type, (blank) => {
    const reader = new FormReader(scope);
    const fields = describeFields(scope, blank, 'create');
    const isField = ({ name }: Property): boolean => fields.some((field) => field.name === name);
    const propertiesOf = (node: Node): Property[] => formProperties(scope.data, node).filter(isField);
    return {
      id: null,
      type: type.name,
      title: `New ${(type.label ?? inWords(type.name)).toLowerCase()}`,
      fields,
      values: reader.values(blank, propertiesOf(blank)),
      live: null,
      copied: source ? reader.values(source, propertiesOf(source).filter(isCopied)) : null,
      linked: reader.linked,
      standing: standingOfNew(scope, blank),
      url: null,
      hasPage: hasPage(scope, type),
    };
  });
}

/** Asks something of an empty node of the user's, which is gone afterwards. It sets off no method. */
export function withBlank<Result>(
  { data, engine }: Scope,
  type: EntityType,
  ask: (blank: Node) => Result,
): Result {
  const { graph, user } = data;
  return rehearse(engine, () => {
    const blank = graph.add(new Node(graph.makeId(type.name, ''), type, new Map()));
    if (user) graph.link(blank, requireEnd(type, 'owner'), user);
    return ask(blank);
  });
}

/** A duplicate repeats nothing that is unique, and takes no link away from its original. */
function isCopied(property: Property): boolean {
  if (property.kind === 'link') return property.opposite.many;
  const { name, type, definition } = property;
  return name !== 'slug' && !definition.unique && !type.isSecret && !type.isComputed;
}

function hasPage({ engine }: Scope, type: EntityType): boolean {
  return routerOf(engine).routesFor(type).length > 0;
}

function pageUrlOf(scope: Scope, node: Node): string | null {
  try {
    return urlOf(scope, node);
  } catch (thrown) {
    if (thrown instanceof CorbelError) return null;
    throw thrown;
  }
}
