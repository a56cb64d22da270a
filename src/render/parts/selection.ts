import type { Engine } from '../../script/engine.ts';
import { isSame } from '../../values/order.ts';
import { toList } from '../../values/value.ts';
import type { Step } from '../steps.ts';
import type { Element } from '../tree.ts';
import { compileSetting } from './controls.ts';

/** Writes `selected` on a repeated `option` whose item is among its `selectedValues`. */
export function compileSelection(engine: Engine, element: Element): Step {
  const { selectedValues, repeater, attributes } = element;
  if (!selectedValues || !repeater || attributes.some(({ name }) => name === 'selected')) return '';
  const selection = compileSetting(engine, element, selectedValues);
  return (scope, out) => {
    const item = scope.bound(repeater.key) ?? null;
    const plain = item instanceof Map && item.size === 1 ? (item.get('value') ?? item) : item;
    if (toList(selection(scope)).some((value) => isSame(value, item) || isSame(value, plain)))
      out.html += ' selected';
  };
}
