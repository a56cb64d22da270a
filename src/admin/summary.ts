import { draftOf } from '../access/workflow/drafts.ts';
import { workflowOf } from '../access/workflow/routes.ts';
import { stepOf } from '../access/workflow/workflow.ts';
import { Node } from '../graph/entity.ts';
import { CorbelError } from '../problems/error.ts';
import { urlOf } from '../render/urls/url-of.ts';
import { type EntityType, isA, type Property } from '../schema/schema.ts';
import type { Scope } from '../script/scope.ts';
import { toList } from '../values/value.ts';
import { lastChange } from './last-change.ts';
import type { NodeSummary, StepInfo } from './wire/lists.ts';

const TITLE_KEYS = ['title', 'name', 'headline', 'heading', 'label', 'subject'];
const TITLE_LENGTH = 120;

/** The property that names an instance: a declared title, else a required text, else `name`. */
export function titleKeyOf(type: EntityType): string {
  const texts = [...type.properties.values()].filter((property) => !property.isBuiltIn && isText(property));
  const titled = TITLE_KEYS.find((key) => texts.some(({ name }) => name === key));
  if (titled || type.properties.get('name')?.definition?.notNull) return titled ?? 'name';
  return texts.find(({ definition }) => definition?.notNull)?.name ?? 'name';
}

/** What people call a node, from the values that the viewer may read. */
export function titleOf({ data }: Scope, node: Node): string {
  const own = [...node.type.properties.values()].filter((each) => !each.isBuiltIn && isText(each));
  for (const key of [titleKeyOf(node.type), 'name', 'eMail', 'slug', ...own.map(({ name }) => name)]) {
    const value = data.forClient().output(node, key);
    if (typeof value === 'string' && value.trim()) return shorten(value, TITLE_LENGTH);
  }
  return `${node.type.label ?? node.type.name} ${node.id.slice(0, 8)}`;
}

/** What stands for a node in lists and pickers. */
export function summarize(scope: Scope, node: Node): NodeSummary {
  const { data } = scope;
  const draft = node.nextVersion && draftOf(data, node);
  const detail = data.read(node, isA(node.type, 'AbstractFile') ? 'path' : 'slug');
  const modified = lastChange(scope, node);
  return {
    id: node.id,
    type: node.type.name,
    title: titleOf(scope, node),
    detail: typeof detail === 'string' ? detail : null,
    thumbnail: thumbnailOf(scope, node),
    step: describeStep(scope, node),
    draft: draft ? describeStep(scope, draft) : null,
    modified: modified ? new Date(modified).toISOString() : null,
  };
}

/** A text on one line, cut to a length. */
export function shorten(text: string, length: number): string {
  const letters = [
    ...text
      .slice(0, length * 4)
      .replace(/\s+/g, ' ')
      .trim(),
  ];
  return letters.length > length ? `${letters.slice(0, length).join('').trimEnd()}…` : letters.join('');
}

function isText(property: Property): boolean {
  return property.kind === 'value' && property.type.name === 'String' && !property.isList;
}

function describeStep({ data }: Scope, node: Node): StepInfo {
  const name = stepOf(node);
  return { name, label: workflowOf(data, node).steps.find((step) => step.name === name)?.label ?? name };
}

function thumbnailOf(scope: Scope, node: Node): string | null {
  const image = isA(node.type, 'Image') ? node : linkedImage(scope, node);
  try {
    const small = image && (scope.data.read(image, 'tnSmall') ?? image);
    return small instanceof Node ? urlOf(scope, small) : null;
  } catch (thrown) {
    // One broken image must not take the whole list with it.
    if (!(thrown instanceof CorbelError)) throw thrown;
    scope.engine.report(thrown.toProblem('warning'));
    return null;
  }
}

function linkedImage({ data }: Scope, node: Node): Node | undefined {
  for (const property of node.type.properties.values()) {
    if (property.kind !== 'link' || !isA(property.related, 'Image')) continue;
    const [image] = toList(data.read(node, property.name));
    if (image instanceof Node) return image;
  }
  return undefined;
}
