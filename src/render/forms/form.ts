import { Entity } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Snippet } from '../../problems/snippet.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value } from '../../values/value.ts';
import { compileArgument } from '../parts/argument.ts';
import { compileSetting } from '../parts/controls.ts';
import { renderingOf, tolerate } from '../rendering.ts';
import { capture, type Render, type Step, sequence } from '../steps.ts';
import type { Element } from '../tree.ts';
import { controlsIn, fieldsOf } from './controls.ts';
import { type Offer, TOKEN_FIELD } from './offer.ts';
import { refill } from './refill.ts';
import type { FormSettings } from './settings.ts';
import { describeRefusal, formsOf } from './state.ts';

/** A form with a `c:action`, up to its end tag. `start` is its start tag without the `>`. */
export function compileForm(
  engine: Engine,
  element: Element,
  settings: FormSettings,
  start: Step[],
  inside: Step[],
): Render {
  const [renderStart, renderInside] = [sequence(start), sequence(inside)];
  const describe = compileOffer(engine, element, settings);
  const lacks = (wanted: string): boolean =>
    !element.attributes.some(({ name }) => name.toLowerCase() === wanted);
  return (outer, out) => {
    const forms = formsOf(outer.run);
    const offer = describe(outer);
    // Copies that differ in no node, as when a form is repeated over plain values, go by their order.
    while (forms.offers.has(offer.key)) offer.key = derivedId(offer.key, 'next');
    forms.offers.set(offer.key, offer);
    const refusal = forms.refusal?.key === offer.key ? forms.refusal : undefined;
    const scope = outer.bind('form', describeRefusal(refusal));
    renderStart(scope, out, 0);
    const html = capture(renderInside, scope);
    const controls = controlsIn(html);
    offer.fields = [...fieldsOf(controls)];
    warnIfUnanswered(scope, element);
    if (lacks('method')) out.html += ' method="post"';
    if (lacks('enctype') && controls.some(({ type }) => type === 'file'))
      out.html += ' enctype="multipart/form-data"';
    out.html += `><input type="hidden" name="${TOKEN_FIELD}" value="${forms.tokenFor(offer)}">`;
    out.html += refill(html, controls, refusal);
  };
}

function compileOffer(engine: Engine, element: Element, settings: FormSettings): (scope: Scope) => Offer {
  const { action, isOpen } = settings;
  const findTarget = settings.target && compileTarget(engine, element, settings.target);
  const findRedirect = settings.redirect && compileArgument(engine, element, settings.redirect);
  const scripts = Array.from(
    settings.values,
    ([name, source]) => [name, compileSetting(engine, element, source)] as const,
  );
  return (scope) => {
    const { user } = scope.data;
    const target = findTarget?.(scope);
    const values = scripts.map(([name, script]): [string, Value] => [name, script(scope)]);
    // The viewer is left out, so that the form is found again after the session has ended.
    const nodes = [target, ...values.map(([, value]) => value)].filter((value) => value instanceof Entity);
    const subjects = nodes.filter((node) => node !== user).map((node) => node.id);
    return {
      page: renderingOf(scope.run).target?.page.entity.id ?? '',
      key: derivedId(element.entity.id, subjects.join()),
      fields: [],
      user: user?.id ?? null,
      action,
      type: settings.type?.text,
      method: settings.method?.text,
      target: target?.id,
      values: new Map(values),
      redirect: findRedirect && scope.text(findRedirect(scope)),
      isOpen,
    };
  };
}

function compileTarget(
  engine: Engine,
  element: Element,
  source: Snippet,
): (scope: Scope) => Entity | undefined {
  const script = compileSetting(engine, element, source);
  return (scope) => {
    const value = script(scope);
    return tolerate(scope, { strict: true, location: source.locate(0) }, () => {
      if (value instanceof Entity) return value;
      throw new CorbelError('bad-form', `c:target must give a node, but gives ${quote(value)}`, {
        hint: `Hide the form where there is none: c:show="${source.text}".`,
      });
    });
  };
}

function warnIfUnanswered({ run }: Scope, { location }: Element): void {
  const warn = (code: string, message: string, hint: string): void =>
    run.report({ level: 'warning', code, message, hint, location });
  if (!renderingOf(run).target) {
    warn('bad-form', 'this form works only in a page of content/pages', 'Use it there, or post to the API.');
  } else if (run.purpose === 'build') {
    const hint = 'Run the site on one, and give the page "prerender: false".';
    warn('needs-server', 'this form needs a server, and does nothing on a static host', hint);
  }
}
