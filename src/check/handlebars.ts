import type { Snippet } from '../problems/snippet.ts';
import { offsetOf, parseHandlebars } from '../render/handlebars/parse.ts';
import { CONTEXT } from '../render/handlebars/values.ts';
import { missingFunction } from '../script/missing-functions.ts';
import { narrowedBy } from './audience.ts';
import { checkCall } from './calls.ts';
import type { Argument, Context, Spot } from './context.ts';
import { checkMember, checkName, failureOf, findName, propertyShape } from './paths.ts';
import { itemOf, NULL, NUMBER, type Shape, shapeOfLiteral, UNKNOWN } from './shape.ts';

/** The fields that mustaches, blocks, subexpressions and partials have between them. */
interface Call extends hbs.AST.Node {
  path: hbs.AST.Node;
  name?: hbs.AST.Node;
  params: hbs.AST.Node[];
  hash?: hbs.AST.Hash;
  program?: hbs.AST.Program;
  inverse?: hbs.AST.Program;
}

/** What paths start from at one place of a template. */
interface Place {
  context: Context;
  /** What `this`, `..` and so on stand for, the innermost first. The template's own context follows them. */
  subjects: Shape[];
  blockParams: ReadonlyMap<string, Shape>;
}

const OWN_HELPERS = new Set(['if', 'unless', 'each', 'with', 'lookup']);

const programs = new WeakMap<Snippet, hbs.AST.Program>();
const steps = new WeakMap<hbs.AST.PathExpression, object[]>();

/** Checks the helpers and partials of a Handlebars template, and its paths where their context is known. */
export function checkHandlebars(context: Context, source: Snippet): void {
  const mistakes = failureOf(() => programs.has(source) || programs.set(source, parseHandlebars(source)));
  for (const mistake of mistakes)
    context.check.findings.report(context, { node: source, source, offset: 0 }, mistake);
  new HandlebarsCheck(source).program(programs.get(source), {
    context,
    subjects: [],
    blockParams: new Map(),
  });
}

class HandlebarsCheck {
  readonly #source: Snippet;

  constructor(source: Snippet) {
    this.#source = source;
  }

  program(program: hbs.AST.Program | undefined, place: Place): void {
    for (const statement of program?.body ?? []) {
      const call = statement as Call;
      if (call.type === 'MustacheStatement') this.#value(call, place);
      else if (call.type === 'BlockStatement') this.#block(call, place);
      else if (call.name) this.#partial(call, call.name, place);
      else if (call.program) this.program(call.program, { ...place, subjects: [UNKNOWN] });
    }
  }

  #block(block: Call, outer: Place): void {
    const name = nameOf(block.path);
    const [first] = block.params;
    const place = { ...outer, context: narrowedBy(outer.context, first ? this.#text(first) : '') };
    const subject = OWN_HELPERS.has(name) && first ? this.#shapeOf(first, place) : this.#value(block, place);
    const root = first?.type === 'PathExpression' ? (first as hbs.AST.PathExpression).parts[0] : undefined;
    if (root && first) place.context.check.findings.tests(root, this.#spot(first));
    this.program(block.inverse, place);
    const isCondition = name !== 'each' && name !== 'with' && (first || block.hash);
    const item = name === 'each' && subject.kind === 'list' ? itemOf(subject) : UNKNOWN;
    const inner = name === 'with' || subject === NULL ? subject : item;
    const params = (block.program?.blockParams ?? []).map(
      (param, index) => [param, index ? UNKNOWN : inner] as const,
    );
    const blockParams = new Map([...place.blockParams, ...params]);
    this.program(block.program, {
      ...place,
      blockParams,
      subjects: isCondition ? place.subjects : [inner, ...place.subjects],
    });
  }

  #partial(partial: Call, nameNode: hbs.AST.Node, place: Place): void {
    const { context, subjects } = place;
    const name = nameNode.type === 'SubExpression' ? undefined : nameOf(nameNode);
    const given = partial.params[0] ? this.#shapeOf(partial.params[0], place) : subjects[0];
    const names = new Map(context.names);
    for (const { key, value } of partial.hash?.pairs ?? []) names.set(key, this.#shapeOf(value, place));
    if (given) names.set(CONTEXT, given).set('data', given);
    this.program(partial.program, place);
    const { markup } = context.check;
    if (name === undefined) this.#shapeOf(nameNode, place);
    if (name === '@partial-block') markup.renderChildren(context);
    else if (!this.#definesInline(name)) markup.component({ ...context, names }, name, this.#spot(nameNode));
  }

  #definesInline(name: string | undefined): boolean {
    const defined = this.#source.text.matchAll(/\{\{~?#\*inline\s+["']([^"']+)/g);
    return [...defined].some((match) => match[1] === name);
  }

  /** A call if it has arguments, and else a path. */
  #value(call: Call, place: Place): Shape {
    return call.params.length || call.hash ? this.#call(call, place) : this.#shapeOf(call.path, place);
  }

  #call({ path, params, hash }: Call, place: Place): Shape {
    const { context } = place;
    const { engine, findings } = context.check;
    const args = params.map((param) => this.#argument(param, place));
    for (const { value } of hash?.pairs ?? []) this.#shapeOf(value, place);
    if (hash)
      args.push({
        ...this.#spot(hash),
        text: '',
        shape: { kind: 'keys', keys: hash.pairs.map(({ key }) => key) },
      });
    const name = nameOf(path);
    if (OWN_HELPERS.has(name)) return UNKNOWN;
    const fn = engine.library.findFunction(name);
    if (fn) return checkCall(context, fn, args, this.#spot(path));
    findings.report(context, this.#spot(path), missingFunction(engine, name));
    return UNKNOWN;
  }

  #argument(node: hbs.AST.Node, place: Place): Argument {
    const literal = node.type === 'StringLiteral' ? nameOf(node) : undefined;
    return { ...this.#spot(node), shape: this.#shapeOf(node, place), text: this.#text(node), literal };
  }

  #shapeOf(node: hbs.AST.Node, place: Place): Shape {
    if (node.type === 'SubExpression') return this.#call(node as Call, place);
    if (node.type === 'PathExpression') return this.#path(node as hbs.AST.PathExpression, place);
    return shapeOfLiteral((node as Partial<hbs.AST.StringLiteral>).value ?? null);
  }

  #path(path: hbs.AST.PathExpression, { context, subjects, blockParams }: Place): Shape {
    const { parts, data, depth, original } = path;
    if (data && parts[0] !== 'root') return UNKNOWN;
    const param = /^(\.|this\b|@)/.test(original) ? undefined : blockParams.get(parts[0] ?? '');
    let shape = param ?? (data ? undefined : subjects[depth]);
    for (let index = param || data ? 1 : 0; index < parts.length; index++) {
      const key = parts[index] as string;
      const spot = this.#stepSpot(path, index);
      if (!shape) shape = rootName(context, key, spot);
      else if (shape.kind === 'list' && key === 'length') shape = NUMBER;
      else
        shape = checkMember(
          context,
          shape.kind === 'entity' || shape === NULL ? shape : UNKNOWN,
          key,
          spot,
          '',
        );
    }
    return shape ?? UNKNOWN;
  }

  /** Handlebars has one node for a whole path, so each step gets a stand-in of its own. */
  #stepSpot(path: hbs.AST.PathExpression, index: number): Spot {
    const known = steps.get(path) ?? path.parts.map(() => ({}));
    steps.set(path, known);
    const fromEnd = path.parts.slice(index).join('.').length;
    const { offset } = this.#spot(path);
    return {
      node: known[index] as object,
      source: this.#source,
      offset: offset + Math.max(path.original.length - fromEnd, 0),
    };
  }

  #spot(node: hbs.AST.Node): Spot {
    return { node, source: this.#source, offset: offsetOf(this.#source.text, node.loc.start) };
  }

  #text({ loc }: hbs.AST.Node): string {
    const { text } = this.#source;
    return text.slice(offsetOf(text, loc.start), offsetOf(text, loc.end));
  }
}

/** A template's own context holds bound names, what a partial was given, keywords and functions. */
function rootName(context: Context, name: string, spot: Spot): Shape {
  const given = context.names.has(name) ? NULL : (context.names.get(CONTEXT) ?? NULL);
  let shape = given.kind === 'entity' ? propertyShape(context, given.type, name) : undefined;
  if (given.kind !== 'entity' && given !== NULL) shape = UNKNOWN;
  if (!findName(context, name) && context.check.engine.library.findFunction(name)?.params === '')
    shape = UNKNOWN;
  if (!shape) return checkName(context, name, spot);
  context.check.findings.clear('name', spot);
  return shape;
}

function nameOf(node: hbs.AST.Node): string {
  return String((node as hbs.AST.PathExpression).original ?? '');
}
