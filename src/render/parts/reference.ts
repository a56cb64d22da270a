import { nested } from '../../script/limits.ts';
import { frameOf, tolerate } from '../rendering.ts';
import { type Compiler, type Render, type Step, sequence } from '../steps.ts';
import type { Reference } from '../tree.ts';
import { compileArgument } from './argument.ts';
import { compileConfiguration } from './controls.ts';

/** A use of a shared part: its attributes become names, and its children are what `children` gives. */
export function compileReference(compiler: Compiler, reference: Reference): Step[] {
  const { engine, shared } = compiler;
  const master = shared.find(reference.src.text);
  if (!master) {
    const refuse = (): never => {
      throw shared.missing(reference.src);
    };
    return [(scope) => tolerate(scope, reference, refuse)];
  }
  const names = reference.attributes.map(
    ({ name, value }) => [name, compileArgument(engine, reference, value)] as const,
  );
  const body = sequence([
    compileConfiguration(engine, reference),
    (scope, out) => compiler.render(master)(scope, out, 0),
  ]);
  const what = `the component "${reference.src.text}"`;
  const render: Render = (outer, out) => {
    let scope = outer.with({ frame: { instance: reference, outer: frameOf(outer) } });
    for (const [name, evaluate] of names) scope = scope.bind(name, evaluate(outer));
    tolerate(scope, reference, () => nested(scope, what, () => body(scope, out, 0)));
  };
  return [render];
}
