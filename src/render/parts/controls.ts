import type { Snippet } from '../../problems/snippet.ts';
import { compileField } from '../../script/compile.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import { isEmpty, type Value } from '../../values/value.ts';
import { renderingOf, tolerate } from '../rendering.ts';
import { type Step, sequence } from '../steps.ts';
import type { Part } from '../tree.ts';
import { hasStrictScripts } from '../tree.ts';

/** What `c:show` and `c:hide` take as true: all but false, null, empty text and an empty list. */
export function isTruthy(value: Value): boolean {
  return value !== false && !isEmpty(value);
}

/** A script field of a part, such as a condition. One that fails gives null. */
export function compileSetting(engine: Engine, part: Part, source: Snippet): (scope: Scope) => Value {
  const [strict, { entity }] = [hasStrictScripts(part), part];
  const script = compileField(engine, { source, strict });
  const place = { strict, location: source.locate(0) };
  return (outer) => {
    const scope = outer.with({ self: entity, strict, output: undefined });
    return tolerate(scope, place, () => script(scope)) ?? null;
  };
}

/** Runs a part's shared component configuration, for its effects. */
export function compileConfiguration(engine: Engine, part: Part): Step {
  return part.configuration ? compileSetting(engine, part, part.configuration) : '';
}

type Test = (scope: Scope) => boolean;

/** Puts steps under a part's locales and its show and hide conditions. */
export function withConditions(engine: Engine, part: Part, steps: Step[]): Step[] {
  const { show, hide, showForLocales, hideForLocales } = part;
  const strict = hasStrictScripts(part);
  const tests: Test[] = [];
  if (hideForLocales?.trim()) tests.push((scope) => !namesLocale(hideForLocales, scope.run.locale, strict));
  if (showForLocales?.trim()) tests.push((scope) => namesLocale(showForLocales, scope.run.locale, strict));
  if (hide?.text.trim()) {
    const condition = compileSetting(engine, part, hide);
    tests.push((scope) => (strict ? !isTruthy(condition(scope)) : condition(scope) !== true));
  }
  if (show?.text.trim()) {
    const condition = compileSetting(engine, part, show);
    tests.push((scope) => (strict ? isTruthy(condition(scope)) : condition(scope) !== false));
  }
  return onlyIf(tests, steps);
}

/** Puts steps under a part's visibility, which is tested once, before any repeater. */
export function withVisibility(part: Part, steps: Step[]): Step[] {
  const tests: Test[] = [];
  if (part.guarded) tests.push((scope) => scope.data.rights.sees(part.entity));
  if (part.hideOnDetail) tests.push((scope) => renderingOf(scope.run).current === null);
  if (part.hideOnIndex) tests.push((scope) => renderingOf(scope.run).current !== null);
  return onlyIf(tests, steps);
}

function onlyIf(tests: Test[], steps: Step[]): Step[] {
  if (tests.length === 0) return steps;
  const render = sequence(steps);
  return [
    (scope, out, depth) => {
      if (tests.every((test) => test(scope))) render(scope, out, depth);
    },
  ];
}

/** Structr only asks whether the setting contains the locale. Hand-written, `de` also covers `de_AT`. */
function namesLocale(setting: string, locale: string, strict: boolean): boolean {
  if (!strict) return setting.includes(locale);
  return setting.split(/[\s,]+/).some((name) => `${locale}_`.startsWith(`${name.replace('-', '_')}_`));
}
