import { Entity } from '../../graph/entity.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import { escapeDoubleQuoted } from '../escape/characters.ts';
import { compileStructrValue } from '../parts/structr-value.ts';
import { renderingOf } from '../rendering.ts';
import { type Render, type Step, sequence } from '../steps.ts';
import type { Element } from '../tree.ts';
import { type ActionMapping, PAGING, type Parameter, wiredElement } from './mapping.ts';
import { encodeState, STATE_PARAMETER } from './state.ts';

type Source = Snippet | string | undefined | ((scope: Scope) => string | undefined);

/** The attributes from which the browser script learns what an element does. */
export function compileWiring(engine: Engine, element: Element): Step {
  const wired = wiredElement(element);
  if (!wired?.wiring) return '';
  const { mapping, isTarget, renderingMode, delay } = wired.wiring;
  const sources: [string, Source][] = [
    ['structr-id', wired.entity.id],
    ['structr-rendering-mode', renderingMode && ((scope) => (isBuild(scope) ? undefined : renderingMode))],
    ['structr-delay-or-interval', renderingMode && delay],
    ...(mapping ? triggerSources(engine, element, mapping) : []),
  ];
  return sequence([
    ...sources.map(([name, source]): Step => {
      if (source === undefined || typeof source === 'string') return attribute(name, source);
      const evaluate = typeof source === 'function' ? source : compileStructrValue(engine, element, source);
      return (scope, out) => {
        out.html += attribute(name, evaluate(scope));
      };
    }),
    isTarget || renderingMode ? renderRefreshState : '',
    mapping && !PAGING.has(mapping.action) ? warnInBuild(mapping) : '',
  ]);
}

function triggerSources(engine: Engine, element: Element, mapping: ActionMapping): [string, Source][] {
  const { event, action, method, flow, dataType, idExpression, parameters, behaviour } = mapping;
  const paged = parameters.find(({ kind }) => kind === 'page')?.name;
  const target = action === 'create' ? dataType : PAGING.has(action) ? paged : idExpression?.text;
  const own: [string, Source][] = [
    ...Object.entries({ event, events: event, action, method, flow, target }),
    ['data-type', dataType],
    ['id-expression', idExpression],
    ...behaviour,
  ];
  return [
    ...own.map(([name, source]): [string, Source] => [`structr-${name}`, source]),
    ...parameters.map((parameter): [string, Source] => [
      dashed(parameter.name),
      parameterSource(engine, element, action, parameter),
    ]),
  ];
}

function parameterSource(engine: Engine, element: Element, action: string, parameter: Parameter): Source {
  if (parameter.kind === 'constant') return parameter.text;
  if (parameter.kind === 'script') return parameter.script;
  if (parameter.kind === 'page') {
    return ({ run }) => {
      const present = Number.parseInt(run.request?.params.get(parameter.name) ?? '', 10);
      return String(PAGING.get(action)?.(Math.max(1, present || 1)) ?? '');
    };
  }
  const { input } = parameter;
  const htmlId = (input.master ?? input).attributes.find(({ name }) => name === 'id')?.value;
  const evaluate = htmlId && compileStructrValue(engine, element, htmlId);
  return (scope) => {
    const id = evaluate?.(scope);
    return id ? `css(#${id})` : `id(${input.entity.id})`;
  };
}

/** What the browser has to send back for the element to be rendered alone. */
const renderRefreshState: Render = (scope, out) => {
  const { current } = renderingOf(scope.run);
  if (current instanceof Entity) out.html += attribute('current-object-id', current.id);
  const query = scope.run.request?.url.searchParams;
  for (const name of new Set(query?.keys())) {
    if (name !== STATE_PARAMETER && /^[\w.-]+$/.test(name))
      out.html += attribute(`request-${dashed(name)}`, query?.get(name) ?? '');
  }
  out.html += attribute('structr-render-state', encodeState(scope));
};

function warnInBuild({ location }: ActionMapping): Render {
  const message = 'this action needs a server, and does nothing on a static host';
  return (scope) => {
    if (isBuild(scope)) scope.run.report({ level: 'warning', code: 'needs-server', message, location });
  };
}

function isBuild({ run }: Scope): boolean {
  return run.purpose === 'build';
}

function attribute(name: string, value: string | undefined): string {
  return value?.trim() ? ` data-${name}="${escapeDoubleQuoted(value)}"` : '';
}

function dashed(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
