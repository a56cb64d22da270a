import type { Snippet } from '../problems/snippet.ts';
import { arityOf } from '../script/call.ts';
import type { ScriptFunction } from '../script/function.ts';
import { PREDICATES } from '../script/functions/predicates.ts';
import { QUERY_FUNCTIONS } from '../script/functions/queries.ts';
import { camelCase } from '../script/library.ts';
import type { Call, Expression, Name } from '../script/structrscript/ast.ts';
import { isLazyForm } from '../script/structrscript/lazy-form.ts';
import { checkCall, checkOtherCall } from './calls.ts';
import { type Argument, bind, type Context, type Spot } from './context.ts';
import { checkMember, checkMethod, checkName, findName } from './paths.ts';
import { itemOf, joined, oneOf, type Shape, shapeOfLiteral, UNKNOWN } from './shape.ts';

/** The lazy forms whose last argument sees each item of the first as `data`. */
const LOOPS = new Set(['each', 'filter', 'map', 'reduce', 'any', 'all', 'none']);
/** The functions that ask whether their first argument has a value. */
const TESTS = new Set(['empty', 'coalesce', 'if', 'is', 'not', 'and', 'or', 'equal']);

/** Goes through one StructrScript tree as the compiler does, with shapes in the place of values. */
export class StructrScriptCheck {
  /** The shapes of all that the script prints. */
  readonly printed: Shape[];
  readonly #source: Snippet;
  readonly #isInQuery: boolean;

  constructor(source: Snippet, printed: Shape[] = [], isInQuery = false) {
    this.#source = source;
    this.printed = printed;
    this.#isInQuery = isInQuery;
  }

  shapeOf(node: Expression, context: Context): Shape {
    switch (node.kind) {
      case 'literal':
        return shapeOfLiteral(node.value);
      case 'name':
        return this.#bareWord(node, context);
      case 'member': {
        const owner = this.#owner(node.object, context);
        return checkMember(
          context,
          owner,
          node.key,
          this.#spot(node, node.keyStart),
          this.#text(node.object),
        );
      }
      case 'method':
        for (const argument of node.args) this.shapeOf(argument, context);
        return checkMethod(
          context,
          this.#owner(node.object, context),
          node.key,
          this.#spot(node, node.keyStart),
        );
      case 'index':
        this.shapeOf(node.index, context);
        return itemOf(this.#owner(node.list, context));
      case 'call':
        return this.#call(node, context);
      case 'default':
        this.noteTest(node.path, context);
        return oneOf([this.#owner(node.path, context), shapeOfLiteral(node.fallback)]);
      case 'group':
        return joined(node.members.map((member) => this.shapeOf(member, context)));
    }
  }

  /** Notes that the script asks whether this path has a value. */
  noteTest(node: Expression, context: Context): void {
    if (node.kind === 'member') this.noteTest(node.object, context);
    if (node.kind === 'name') context.check.findings.tests(node.name, this.#spot(node));
  }

  #owner(node: Expression, context: Context): Shape {
    return node.kind === 'name'
      ? checkName(context, node.name, this.#spot(node))
      : this.shapeOf(node, context);
  }

  #bareWord(node: Name, context: Context): Shape {
    const fn = findName(context, node.name) ? undefined : this.#findFunction(node.name, context);
    if (!fn || arityOf(fn).min > 0) return this.#owner(node, context);
    return context.isOpen ? UNKNOWN : checkCall(context, fn, [], this.#spot(node));
  }

  #call(node: Call, context: Context): Shape {
    const fn = this.#findFunction(node.name, context);
    const isQuery = fn !== undefined && QUERY_FUNCTIONS.has(fn.name);
    const inner = isQuery ? new StructrScriptCheck(this.#source, this.printed, true) : this;
    const isLoop = fn !== undefined && isLazyForm(fn) && LOOPS.has(fn.name);
    const args: Argument[] = [];
    for (const argument of node.args) {
      const isBody = isLoop && args.length > (fn.name === 'reduce' ? 1 : 0);
      args.push(inner.#argument(argument, isBody ? inLoop(context, fn.name, args) : context));
    }
    if (!fn) return checkOtherCall(context, node.name, this.#spot(node));
    if (fn.name === 'print') this.printed.push(...args.map(({ shape }) => shape));
    if (TESTS.has(fn.name)) {
      const tested = fn.name === 'if' || fn.name === 'is' ? node.args.slice(0, 1) : node.args;
      for (const argument of tested) this.noteTest(argument, context);
    }
    return checkCall(context, fn, args, this.#spot(node));
  }

  #argument(node: Expression, context: Context): Argument {
    const literal = node.kind === 'literal' ? node.value : undefined;
    return { ...this.#spot(node), shape: this.shapeOf(node, context), text: this.#text(node), literal };
  }

  #findFunction(typed: string, { check }: Context): ScriptFunction | undefined {
    const name = camelCase(typed);
    const isShadowed = this.#isInQuery && name !== 'any';
    const shadow = isShadowed
      ? PREDICATES.find((fn) => fn.name === name || fn.aliases?.includes(name))
      : undefined;
    return shadow ?? check.engine.library.findFunction(typed);
  }

  #spot(node: Expression, offset = node.start): Spot {
    return { node, source: this.#source, offset };
  }

  #text({ start, end }: Expression): string {
    return this.#source.text.slice(start, end);
  }
}

function inLoop(context: Context, form: string, [list]: Argument[]): Context {
  const inner = bind(context, 'data', itemOf(list?.shape ?? UNKNOWN));
  return form === 'reduce' ? bind(inner, 'accumulator', UNKNOWN) : inner;
}
