import type { Handle } from '../../access/handle.ts';
import type { Value } from '../../values/value.ts';
import type { Scope } from '../scope.ts';
import { JsValues } from './to-js.ts';

export { fromJs } from './from-js.ts';

const byViewer = new WeakMap<Handle, JsValues>();

/** A value for code outside the sandbox. Its entities are live, with the rights of this scope's viewer. */
export function toHostJs(scope: Scope, value: Value): unknown {
  let values = byViewer.get(scope.data);
  if (!values) {
    const place = scope.with({
      output: undefined,
      bindings: undefined,
      parameters: undefined,
      frame: undefined,
    });
    values = new JsValues(globalThis, (work) => work(place));
    byViewer.set(scope.data, values);
  }
  return values.toJs(value);
}
