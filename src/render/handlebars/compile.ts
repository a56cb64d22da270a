import type { HelperOptions } from 'handlebars';
import { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { callFunction } from '../../script/call.ts';
import type { ScriptFunction } from '../../script/function.ts';
import { readName } from '../../script/members.ts';
import type { Scope } from '../../script/scope.ts';
import { Markup, type Value, type ValueMap } from '../../values/value.ts';
import { renderComponent } from '../component.ts';
import { tolerate } from '../rendering.ts';
import type { Compiler, Render, Step } from '../steps.ts';
import type { Handlebars } from '../tree.ts';
import { handlebars, parseHandlebars } from './parse.ts';
import { type CallSite, rewrite } from './rewrite.ts';
import { CONTEXT, fromTemplateValue, rootContext, toTemplateValue } from './values.ts';

/** A Handlebars template: keywords are its context, functions its helpers, and components its partials. */
export function compileHandlebars(compiler: Compiler, part: Handlebars): Step[] {
  let template: ((scope: Scope) => string) | undefined;
  const render: Render = (outer, out) => {
    const scope = outer.with({ self: part.entity, strict: true, output: undefined });
    const write = (): string => {
      template ??= compileTemplate(compiler, part);
      return template(scope);
    };
    out.html += tolerate(scope, part, write) ?? '';
  };
  return [render];
}

type Helper = (
  scope: Scope,
  site: CallSite,
  args: Value[],
  options: HelperOptions,
  context: unknown,
) => unknown;

function compileTemplate(compiler: Compiler, { text, language }: Handlebars): (scope: Scope) => string {
  const program = parseHandlebars(text);
  const sites = rewrite(program, text, language);
  const adapt = (helper: Helper, onFailure: unknown) =>
    function (this: unknown, index: number, ...rest: unknown[]): unknown {
      const options = rest.pop() as HelperOptions;
      const [scope, site] = [options.data.$scope as Scope, sites[index] as CallSite];
      const work = (): unknown => helper(scope, site, rest.map(fromTemplateValue), options, this);
      return tolerate(scope, { strict: true, location: site.location }, work) ?? onFailure;
    };
  const helpers = {
    $write: adapt(write, ''),
    $call: adapt(call, null),
    $partial: adapt(partialOf(compiler), ''),
  };
  const template = handlebars().compile(program, { noEscape: true });
  return (scope) => template(rootContext(scope), { helpers, data: { $scope: scope } });
}

const write: Helper = (scope, { spot }, [value = null]) =>
  spot ? spot.escape(value, scope) : scope.text(value);

const call: Helper = (scope, { name }, args, { hash }) => {
  const { library } = scope.engine;
  const called = library.findFunction(name);
  if (!called) {
    throw new CorbelError('unknown-function', `no function "${name}"`, {
      hint: didYouMean(name, library.functions.keys()),
    });
  }
  const named = namedArguments(hash);
  return toTemplateValue(scope, callFunction(scope, called, named.size > 0 ? [...args, named] : args));
};

function partialOf(compiler: Compiler): Helper {
  return (scope, { name, location }, [computedName = null, given = null], options, context) => {
    if (name === '@partial-block') {
      const render = scope.engine.library.findFunction('render') as ScriptFunction;
      return scope.text(callFunction(scope, render, [readName(scope, 'children')]));
    }
    const src = { text: computedName === null ? name : scope.text(computedName), locate: () => location };
    const names = namedArguments(options.hash).set(CONTEXT, given);
    if (given !== null) names.set('data', given);
    return renderComponent(
      compiler,
      scope,
      src,
      names,
      options.fn ? new Markup(options.fn(context)) : undefined,
    );
  };
}

/** Handlebars lists `key=value` arguments back to front. */
function namedArguments(hash: Record<string, unknown>): ValueMap {
  return new Map(
    Object.entries(hash)
      .reverse()
      .map(([key, value]) => [key, fromTemplateValue(value)]),
  );
}
