import type { MethodDefinition } from './definitions.ts';
import { type EntityType, LIFECYCLE_EVENTS, type LifecycleEvent } from './schema.ts';

const OLD_NAMES: Record<string, LifecycleEvent> = {
  onCreation: 'onCreate',
  afterCreation: 'afterCreate',
  onModification: 'onSave',
  afterModification: 'afterSave',
  onDeletion: 'onDelete',
  afterDeletion: 'afterDelete',
};

/** The event that a method of this name answers. Names match by prefix, so `onSave02` is an `onSave`. */
export function lifecycleEventOf(name: string): LifecycleEvent | undefined {
  const old = Object.keys(OLD_NAMES).find((prefix) => name.startsWith(prefix));
  return old ? OLD_NAMES[old] : LIFECYCLE_EVENTS.find((event) => name.startsWith(event));
}

/** Gives a type its methods, in trait order: a later method replaces its namesake, but lifecycle methods all run. */
export function compileMethods(type: EntityType, methods: MethodDefinition[]): void {
  for (const method of methods) {
    const event = lifecycleEventOf(method.name);
    if (event) type.lifecycle[event].push(method);
    else type.methods.set(method.name, method);
  }
}
