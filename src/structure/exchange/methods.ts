import { lifecycleEventOf } from '../../schema/compile-methods.ts';
import type { MethodDefinition } from '../../schema/definitions.ts';

/** Methods with one to a name. A later one replaces its namesake, but lifecycle methods all run and get a number. */
export function distinctMethods(methods: MethodDefinition[]): MethodDefinition[] {
  const byName = new Map<string, MethodDefinition>();
  for (const method of methods) {
    let { name } = method;
    for (let count = 2; byName.has(name) && lifecycleEventOf(name); count++) name = method.name + count;
    byName.set(name, { ...method, name });
  }
  return [...byName.values()];
}
