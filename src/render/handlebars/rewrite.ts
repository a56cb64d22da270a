import { CorbelError } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { Spot } from '../escape/escapers.ts';
import type { Language } from '../tree.ts';
import { offsetOf } from './parse.ts';
import { spotsOfMustaches } from './spots.ts';

/** A place in a template that calls back into Corbel. Rewritten templates name one by its index. */
export interface CallSite {
  /** The function, or the partial. */
  name: string;
  location: Location;
  /** Unset where the value is written as it is. */
  spot?: Spot | undefined;
}

const OWN_HELPERS = new Set(['if', 'unless', 'each', 'with', 'lookup']);
const MARKUP_FUNCTIONS = new Set(['render', 'include', 'includeChild', 'include_child']);

/** The fields that all calls, blocks and partials have between them. */
interface Call extends hbs.AST.Node {
  path: hbs.AST.Node;
  name?: hbs.AST.Node;
  params: hbs.AST.Node[];
  hash?: hbs.AST.Hash | undefined;
  escaped?: boolean;
  program?: hbs.AST.Program;
  inverse?: hbs.AST.Program;
}

/** Handlebars itself notices these mistakes only while it renders, and names no place. */
function checkOwnHelper({ type, params, loc }: Call, name: string, source: Snippet): void {
  const isBlock = type === 'BlockStatement';
  const isRight = name === 'lookup' ? params.length === 2 : isBlock && params.length === 1;
  if (isRight || (!isBlock && params.length === 0)) return;
  const usage = name === 'lookup' ? '{{lookup object key}}' : `{{#${name} value}}…{{/${name}}}`;
  throw new CorbelError('syntax-error', `this is not how "${name}" is used`, {
    location: source.locate(offsetOf(source.text, loc.start)),
    hint: `Write ${usage}.`,
  });
}

/**
 * Changes a template in place so that output goes through `$write`, functions through `$call` and partials
 * through `$partial`. This also keeps a function from hiding a property of its name, such as `{{size}}`.
 */
export function rewrite(program: hbs.AST.Program, source: Snippet, language: Language): CallSite[] {
  const spots = spotsOfMustaches(source.text, program, language);
  const inlinePartials = new Set(
    Array.from(source.text.matchAll(/\{\{~?#\*inline\s+["']([^"']+)/g), (match) => match[1]),
  );
  const sites: CallSite[] = [];
  const redirect = (call: Call, helper: string, name: string, params: hbs.AST.Node[], spot?: Spot): void => {
    const { loc } = call;
    sites.push({ name, spot, location: source.locate(offsetOf(source.text, call.path.loc.start)) });
    const index = { type: 'NumberLiteral', value: sites.length - 1, original: sites.length - 1, loc };
    Object.assign(call, { path: pathTo(helper, loc), params: [index, ...params] });
  };
  const asExpression = (call: Call): Call => {
    const inner: Call = {
      type: 'SubExpression',
      path: call.path,
      params: call.params,
      hash: call.hash,
      loc: call.loc,
    };
    call.hash = undefined;
    visit(inner);
    return inner;
  };
  const visitArguments = (call: Call): void => {
    for (const argument of [...call.params, ...(call.hash?.pairs.map((pair) => pair.value) ?? [])])
      visit(argument);
  };

  function visit(node: hbs.AST.Node): void {
    const call = node as Call;
    for (const statement of [...(call.program?.body ?? []), ...(call.inverse?.body ?? [])]) visit(statement);
    if (!call.params) return;
    const name = String(((call.name ?? call.path) as hbs.AST.PathExpression).original ?? '');
    if (OWN_HELPERS.has(name) && !call.name) checkOwnHelper(call, name, source);
    const hasArguments = call.params.length > 0 || !!call.hash;
    if (node.type === 'MustacheStatement') {
      if (!hasArguments) visit(call.path);
      const isMarkup = !call.escaped || (hasArguments && MARKUP_FUNCTIONS.has(name));
      redirect(
        call,
        '$write',
        name,
        [hasArguments ? asExpression(call) : call.path],
        isMarkup ? undefined : spots.get(node),
      );
    } else if (node.type === 'BlockStatement' && !OWN_HELPERS.has(name)) {
      if (hasArguments) Object.assign(call, { params: [asExpression(call)], path: pathTo('if', call.loc) });
      else if (call.path.type === 'PathExpression') Object.assign(call.path, { original: `this.${name}` });
    } else if (call.name && !inlinePartials.has(name)) {
      visitArguments(call);
      visit(call.name);
      const named =
        call.name.type === 'SubExpression' ? call.name : { type: 'UndefinedLiteral', loc: call.loc };
      call.path = call.name;
      call.type = call.program ? 'BlockStatement' : 'MustacheStatement';
      redirect(call, '$partial', name, [named, call.params[0] ?? pathTo('this', call.loc)]);
    } else {
      visitArguments(call);
      if (node.type === 'SubExpression' && !OWN_HELPERS.has(name)) redirect(call, '$call', name, call.params);
    }
  }

  for (const statement of program.body) visit(statement);
  return sites;
}

function pathTo(name: string, loc: hbs.AST.SourceLocation): hbs.AST.PathExpression {
  return {
    type: 'PathExpression',
    data: false,
    depth: 0,
    parts: name === 'this' ? [] : [name],
    original: name,
    loc,
  };
}
