import type { Snippet } from '../problems/snippet.ts';
import { nested } from '../script/limits.ts';
import type { Scope } from '../script/scope.ts';
import type { Markup, ValueMap } from '../values/value.ts';
import { frameOf } from './rendering.ts';
import { type Compiler, capture } from './steps.ts';

/** The markup of a shared part, for a caller that has no tag in the page tree. `content` becomes its children. */
export function renderComponent(
  compiler: Compiler,
  outer: Scope,
  src: Snippet,
  names: ValueMap,
  content: Markup | undefined,
): string {
  const master = compiler.shared.find(src.text);
  if (!master) throw compiler.shared.missing(src);
  let scope = outer.with({ frame: { content, outer: frameOf(outer) } });
  for (const [name, value] of names) scope = scope.bind(name, value);
  return nested(scope, `the component "${src.text}"`, () => capture(compiler.render(master), scope));
}
