import { Handle } from '../../access/handle.ts';
import type { Entity, Node } from '../../graph/entity.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value } from '../../values/value.ts';

/** What one script of the page has read so far. */
interface Reading {
  field?: string | undefined;
  isOwn: boolean;
  hasInner: boolean;
}

/** A scope whose render marks each value with the field of this node that it was read from, or through. */
export function watching(scope: Scope, node: Node, fields: string[]): Scope {
  const linked = new Map<Entity, string>(fields.flatMap((key) => node.related(key).map((far) => [far, key])));
  let reading: Reading | undefined;
  scope.run.marker = (script) => {
    const [outer, own] = [reading, { isOwn: false, hasInner: false } as Reading];
    if (outer) outer.hasInner = true;
    reading = own;
    try {
      script();
    } finally {
      reading = outer;
    }
    // A script with others inside it is a layout, and no value.
    return own.hasInner ? undefined : own.field;
  };
  class Watcher extends Handle {
    override read(entity: Entity, key: string): Value {
      if (reading && !reading.isOwn) {
        reading.isOwn = entity === node && fields.includes(key);
        reading.field = reading.isOwn ? key : (reading.field ?? linked.get(entity));
      }
      return super.read(entity, key);
    }
  }
  const { graph, rights, behaviour } = scope.data;
  return scope.with({ data: new Watcher(graph, rights.viewer, behaviour) });
}
