import { RENDER_TOPICS } from '../render/functions/index.ts';
import { checkArity } from '../script/call.ts';
import type { ScriptFunction } from '../script/function.ts';
import { PREDICATES } from '../script/functions/predicates.ts';
import { missingFunction } from '../script/missing-functions.ts';
import { SCRIPT_TOPICS } from '../script/topics.ts';
import type { Argument, Context, Spot } from './context.ts';
import { predicateShape } from './keys.ts';
import { RULES } from './rules.ts';
import { type Shape, shapeNamed, UNKNOWN } from './shape.ts';

/** A site's own function may take a built-in one's name, but the rules for that name are not about it. */
const BUILT_IN = new Set([...SCRIPT_TOPICS, ...RENDER_TOPICS].flatMap((topic) => topic.functions ?? []));

/** Checks a call in any of the languages, and gives the shape of its result. */
export function checkCall(context: Context, fn: ScriptFunction, args: Argument[], spot: Spot): Shape {
  const { engine, findings } = context.check;
  const wrongCount = checkArity(fn, args.length);
  if (wrongCount) {
    findings.report(context, spot, wrongCount);
    return UNKNOWN;
  }
  if (PREDICATES.includes(fn)) return predicateShape(fn, args);
  if (fn.name === 'picture') return { kind: 'markup' };
  const rule = BUILT_IN.has(fn) ? RULES.get(fn.name) : undefined;
  const shapes = args.map(({ shape }) => shape);
  return (
    rule?.({ context, name: fn.name, args, shapes, spot }) ?? shapeNamed(engine.graph.schema, fn.returns)
  );
}

/** A call of something that is not in the library, and so has to be one of the schema's functions. */
export function checkOtherCall(context: Context, name: string, spot: Spot): Shape {
  const { engine, findings } = context.check;
  if (!engine.graph.schema.functions.has(name)) findings.report(context, spot, missingFunction(engine, name));
  return UNKNOWN;
}
