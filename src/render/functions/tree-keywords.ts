import { Entity, type Node } from '../../graph/entity.ts';
import type { Keyword } from '../../script/function.ts';
import type { Scope } from '../../script/scope.ts';
import { rendererOf } from '../renderer.ts';
import { frameOf, renderingOf } from '../rendering.ts';
import type { Part } from '../tree.ts';

/** The keywords that come from the page and from the place of a script in it. */
export const treeKeywords: Keyword[] = [
  {
    name: 'page',
    returns: 'Page',
    summary: 'The page being rendered, also inside components. Its front matter keys are its properties.',
    read: (scope) => renderingOf(scope.run).target?.page.entity ?? null,
  },
  {
    name: 'current',
    summary: 'The node that the URL selects, or null.',
    read: (scope) => renderingOf(scope.run).current,
  },
  {
    name: 'id',
    returns: 'String',
    summary: 'The id of `current`.',
    read(scope) {
      const { current } = renderingOf(scope.run);
      return current instanceof Entity ? current.id : null;
    },
  },
  {
    name: 'children',
    returns: 'DOMNode[]',
    summary: 'What stands inside the tag that uses this template or component, for `render`.',
    read(scope) {
      const content = frameOf(scope)?.content;
      return content ? [content] : childrenAt(scope).flatMap((part) => (isBlank(part) ? [] : part.entity));
    },
  },
  {
    name: 'parent',
    returns: 'DOMNode',
    summary: 'The part of the page that holds this one.',
    read: (scope) => (partAt(scope) ? scope.data.read(scope.self as Node, 'parent') : null),
  },
  {
    name: 'template',
    returns: 'Template',
    summary: 'The nearest template at or above this place in the page.',
    read: nearestTemplate,
  },
  {
    name: 'link',
    summary: 'The page or file that this element of a Structr page links to.',
    read(scope) {
      const part = partAt(scope);
      const link = part?.kind === 'element' ? (part.link ?? part.master?.link) : undefined;
      return link && scope.data.canRead(link) ? link : null;
    },
  },
];

function partAt(scope: Scope): Part | undefined {
  return scope.self instanceof Entity ? rendererOf(scope.engine).shared.partOf(scope.self) : undefined;
}

/** The parts that the template around a script was given. */
export function childrenAt(scope: Scope): Part[] {
  const part = partAt(scope);
  const instance = frameOf(scope)?.instance;
  if (!part) return [];
  if (part.kind === 'template') {
    const isUsedByInstance = instance && rendererOf(scope.engine).shared.find(instance.src.text) === part;
    return isUsedByInstance ? instance.children : part.children;
  }
  if (part.kind === 'element' && !part.strict) return (part.master ?? part).children;
  return instance?.children ?? [];
}

/** White space between hand-written children is no child, but `render` keeps it between them. */
export function isBlank(part: Part): boolean {
  return part.kind === 'text' && part.strict && part.text.text.trim() === '';
}

function nearestTemplate(scope: Scope): Node | null {
  const { shared } = rendererOf(scope.engine);
  for (let part = partAt(scope); part; part = shared.parentOf(part)) {
    if (part.entity.type.name === 'Template') return part.entity;
  }
  for (let frame = frameOf(scope); frame; frame = frame.outer) {
    if (frame.instance?.entity.type.name === 'Template') return frame.instance.entity;
  }
  return null;
}
