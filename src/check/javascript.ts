import type { AnyNode, CallExpression, MemberExpression, ObjectExpression, Program } from 'acorn';
import type { Snippet } from '../problems/snippet.ts';
import { didYouMean } from '../problems/suggest.ts';
import { PREDICATES } from '../script/functions/predicates.ts';
import { camelCase } from '../script/library.ts';
import { isLazyForm, structrScriptOnly } from '../script/structrscript/lazy-form.ts';
import type { Value } from '../values/value.ts';
import { checkCall, checkOtherCall } from './calls.ts';
import { type Argument, type Context, literalText, type Spot } from './context.ts';
import { changingNames, declaredBy, keyOf, nodesIn } from './javascript-names.ts';
import { checkMember, checkMethod, findName } from './paths.ts';
import {
  BOOLEAN,
  itemOf,
  joined,
  NULL,
  NUMBER,
  oneOf,
  type Shape,
  shapeOfLiteral,
  UNKNOWN,
} from './shape.ts';

/** The variables of the script that are in scope. */
type Variables = Map<string, Shape>;

const VISITS_ITEMS = /^(forEach|map|flatMap|filter|find|findLast|findIndex|some|every|sort|toSorted)$/;
const KEEPS_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/;
const GIVES_ITEM = /^(find|findLast|at)$/;
const OPENS_SCOPE =
  /^(BlockStatement|StaticBlock|For\w*Statement|SwitchStatement|CatchClause|\w*Function\w+)$/;

/** Follows what JavaScript takes from `$` through constants, loops and array callbacks. All else is unknown. */
export class JavaScriptCheck {
  /** The shapes of all that the script prints. */
  readonly printed: Shape[] = [];
  readonly #source: Snippet;
  readonly #context: Context;
  readonly #results: Shape[] = [];
  #changing = new Set<string>();
  #functionDepth = 0;

  constructor(source: Snippet, context: Context) {
    this.#source = source;
    this.#context = context;
  }

  /** Checks a script, and gives the shape of its result. */
  run(program: Program): Shape {
    this.#changing = new Set(changingNames(program));
    const variables = this.#enter(program, new Map());
    const last = program.body.map((statement) => this.#shapeOf(statement, variables)).at(-1) ?? NULL;
    return oneOf([...this.#results, last]);
  }

  /** A statement's shape is that of the value with which it may end the script. */
  #shapeOf(node: AnyNode, outer: Variables): Shape {
    const variables = OPENS_SCOPE.test(node.type) ? this.#enter(node, outer) : outer;
    const visit = (child: AnyNode | null | undefined): Shape =>
      child ? this.#shapeOf(child, variables) : NULL;
    switch (node.type) {
      case 'Identifier':
        return variables.get(node.name) ?? UNKNOWN;
      case 'Literal':
        return shapeOfLiteral(node.value as Value);
      case 'MemberExpression':
        return this.#member(node, variables);
      case 'CallExpression':
        return this.#call(node, variables);
      case 'ObjectExpression':
        return this.#object(node, variables);
      case 'ChainExpression':
      case 'ExpressionStatement':
        return visit(node.expression);
      case 'TemplateLiteral':
        return joined(node.expressions.map(visit));
      case 'BinaryExpression': {
        const operands = [visit(node.left), visit(node.right)];
        if (node.operator === '+') return joined(operands);
        return /^[-*/%]/.test(node.operator) ? NUMBER : BOOLEAN;
      }
      case 'LogicalExpression':
        return oneOf([visit(node.left), visit(node.right)]);
      case 'IfStatement':
      case 'ConditionalExpression':
        visit(node.test);
        return oneOf([visit(node.consequent), visit(node.alternate)]);
      case 'BlockStatement':
        return node.body.map(visit).at(-1) ?? NULL;
      default:
        return this.#other(node, variables);
    }
  }

  #other(node: AnyNode, variables: Variables): Shape {
    if ('params' in node) return this.#function(node, variables, UNKNOWN);
    if (node.type === 'ForOfStatement') {
      const item = itemOf(this.#shapeOf(node.right, variables));
      if (node.left.type === 'VariableDeclaration')
        this.#declare(node.left.declarations[0]?.id, item, variables);
      return this.#shapeOf(node.body, variables);
    }
    const last = nodesIn(node)
      .map((child) => this.#shapeOf(child, variables))
      .at(-1);
    if (node.type === 'VariableDeclarator' && node.init) this.#declare(node.id, last ?? UNKNOWN, variables);
    if (node.type === 'ReturnStatement' && this.#functionDepth === 0) this.#results.push(last ?? NULL);
    return /Statement|Declaration/.test(node.type) ? NULL : UNKNOWN;
  }

  #function(node: AnyNode & { params: AnyNode[] }, variables: Variables, first: Shape): Shape {
    this.#declare(node.params[0], first, variables);
    this.#functionDepth++;
    for (const child of nodesIn(node)) this.#shapeOf(child, variables);
    this.#functionDepth--;
    return node.type === 'FunctionDeclaration' ? NULL : UNKNOWN;
  }

  #enter(node: AnyNode, outer: Variables): Variables {
    return new Map([...outer, ...declaredBy(node).map((name) => [name, UNKNOWN] as const)]);
  }

  /** An object in a variable may gain or lose keys before it is used. */
  #declare(target: AnyNode | undefined, shape: Shape, variables: Variables): void {
    if (target?.type !== 'Identifier' || this.#changing.has(target.name) || shape.kind === 'keys') return;
    variables.set(target.name, shape);
  }

  #member(node: MemberExpression, variables: Variables): Shape {
    const key = keyOf(node);
    if (node.computed) this.#shapeOf(node.property, variables);
    if (this.#isApi(node.object, variables)) return key === undefined ? UNKNOWN : this.#apiValue(key);
    const owner = this.#shapeOf(node.object, variables);
    if (owner.kind === 'list' && key === 'length') return NUMBER;
    if (key === undefined)
      return owner.kind === 'list' && node.property.type === 'Literal' ? owner.item : UNKNOWN;
    return checkMember(this.#context, ownerFor(owner, key), key, this.#spot(node), this.#text(node.object));
  }

  /** Functions come before names, and the request store may hold any name that is not bound. */
  #apiValue(name: string): Shape {
    const isFunction = this.#context.check.engine.library.findFunction(name) && name !== 'this';
    return isFunction || name === 'now' ? UNKNOWN : (findName(this.#context, name) ?? UNKNOWN);
  }

  #call(node: CallExpression, variables: Variables): Shape {
    const { callee } = node;
    const key = keyOf(callee);
    if (callee.type !== 'MemberExpression' || key === undefined) return this.#other(node, variables);
    const { object } = callee;
    const isPredicate = object.type === 'MemberExpression' && keyOf(object) === 'predicate';
    if (this.#isApi(isPredicate ? object.object : object, variables)) {
      const args = node.arguments.map((argument) => this.#argument(argument, variables));
      if (node.optional || node.arguments.some(({ type }) => type === 'SpreadElement')) return UNKNOWN;
      return isPredicate
        ? this.#predicate(key, args, this.#spot(callee))
        : this.#apiCall(key, args, this.#spot(callee));
    }
    const owner = this.#shapeOf(object, variables);
    const item = owner.kind === 'list' && VISITS_ITEMS.test(key) ? owner.item : undefined;
    for (const argument of node.arguments) {
      if (item && 'params' in argument) this.#function(argument, this.#enter(argument, variables), item);
      else this.#shapeOf(argument, variables);
    }
    if (key === 'forEach') return NULL;
    if (owner.kind === 'list' && KEEPS_ITEMS.test(key)) return owner;
    if (owner.kind === 'list' && GIVES_ITEM.test(key)) return owner.item;
    return node.optional
      ? UNKNOWN
      : checkMethod(this.#context, ownerFor(owner, key), key, this.#spot(callee));
  }

  #apiCall(name: string, args: Argument[], spot: Spot): Shape {
    const context = this.#context;
    const { engine, findings } = context.check;
    if (name === 'get' && args.length === 1) return findName(context, literalText(args[0]) ?? '') ?? UNKNOWN;
    const fn = engine.graph.schema.functions.has(name) ? undefined : engine.library.findFunction(name);
    if (!fn) return checkOtherCall(context, name, spot);
    if (isLazyForm(fn) && fn.isStructrScriptOnly) {
      findings.report(context, spot, structrScriptOnly(name));
      return UNKNOWN;
    }
    if (fn.name === 'print') this.printed.push(...args.map(({ shape }) => shape));
    return checkCall(context, fn, args, spot);
  }

  #predicate(name: string, args: Argument[], spot: Spot): Shape {
    const predicate = PREDICATES.find((fn) => fn.name === camelCase(name));
    if (predicate) return checkCall(this.#context, predicate, args, spot);
    const hint = didYouMean(
      name,
      PREDICATES.map((fn) => fn.name),
    );
    const mistake = { code: 'unknown-function', message: `no predicate "${name}"`, hint };
    this.#context.check.findings.report(this.#context, spot, mistake);
    return UNKNOWN;
  }

  #object(node: ObjectExpression, variables: Variables): Shape {
    const keys = node.properties.flatMap((property) => {
      const value = this.#shapeOf(property.type === 'Property' ? property.value : property, variables);
      const key = keyOf(property);
      if (!key?.startsWith('$')) return key ?? [];
      return value.kind === 'keys' ? value.keys : [];
    });
    return { kind: 'keys', keys };
  }

  #argument(node: AnyNode, variables: Variables): Argument {
    const literal = node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
    const shape = this.#shapeOf(node, variables);
    return { node, source: this.#source, offset: node.start, shape, text: this.#text(node), literal };
  }

  #isApi(node: AnyNode, variables: Variables): boolean {
    return node.type === 'Identifier' && /^(\$|Structr)$/.test(node.name) && !variables.has(node.name);
  }

  #spot(node: MemberExpression): Spot {
    return { node, source: this.#source, offset: node.property.start };
  }

  #text({ start, end }: AnyNode): string {
    return this.#source.text.slice(start, end);
  }
}

/** Only entities and types are checked: texts, lists and dates have JavaScript's own members. */
function ownerFor(owner: Shape, key: string): Shape {
  const isOwnMember = key in Object.prototype || key === 'toJSON';
  return !isOwnMember && (owner.kind === 'null' || 'type' in owner) ? owner : UNKNOWN;
}
