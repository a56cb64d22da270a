import { ANONYMOUS } from '../../access/viewer.ts';
import { type Entity, Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { fileSnippet } from '../../problems/snippet.ts';
import { renderComponent } from '../../render/component.ts';
import { renderDocument, renderPage } from '../../render/document.ts';
import { formsOf } from '../../render/forms/state.ts';
import { rendererOf } from '../../render/renderer.ts';
import { renderingOf } from '../../render/rendering.ts';
import type { Render } from '../../render/steps.ts';
import type { PageTree, Part } from '../../render/tree.ts';
import { pageUrl } from '../../render/urls/address.ts';
import { placeholderText } from '../../render/urls/instances.ts';
import { routerOf } from '../../render/urls/router.ts';
import { mediaTypeOf, type PageTarget } from '../../render/urls/target.ts';
import { rehearse } from '../../script/rehearsal.ts';
import type { Scope } from '../../script/scope.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { viewerNamed } from '../../site/viewers.ts';
import { Markup, type ValueMap } from '../../values/value.ts';
import type { Call } from '../api/endpoint.ts';
import { throughTicket } from '../preview/files.ts';
import { textIn } from '../source/input.ts';
import { runApart } from '../source/run-apart.ts';
import { readSamples } from '../source/samples.ts';
import { titleOf } from '../summary.ts';
import type { MarkupPreview } from '../wire/markup.ts';
import { isPage, ownerOf } from './owner.ts';

const CHILDREN = new Markup(
  '<p style="padding:2em;border:1px dashed;text-align:center">The content goes here.</p>',
);

/** Renders a file of a trial site, and keeps nothing. `input` may have `current`, `samples` and `asVisitor`. */
export function previewMarkup(call: Call, trial: LoadedSite, file: string, input: ValueMap): MarkupPreview {
  const { engine } = trial;
  const owner = ownerOf(trial, file);
  const isVisitor = input.get('asVisitor') === true;
  const viewer = isVisitor ? ANONYMOUS : viewerNamed(engine.graph, call.scope.data.user?.id);
  const show = (scope: Scope) => {
    if (!owner) throw noPreview('the site does not read this file as it is');
    if (isPage(owner) && !scope.data.rights.sees(owner.entity))
      throw noPreview('this viewer may not see the page');
    const current = chooseCurrent(scope, owner, textIn(input, 'current', ''));
    renderingOf(scope.run).current = current;
    formsOf(scope.run).tokenFor = () => '';
    const samples = readSamples(scope, textIn(input, 'samples', ''));
    return {
      text: isPage(owner) ? showPage(scope, owner, current, samples) : showPart(scope, owner, samples),
      url: scope.run.request?.url.pathname ?? '/',
      current: current instanceof Node ? { id: current.id, title: titleOf(scope, current) } : null,
    };
  };
  const { result, problems } = rehearse(engine, () =>
    runApart(call, { engine, viewer, purpose: 'page' }, show),
  );
  if (!result) return { text: null, page: null, problems, current: null };
  const { text, url, current } = result;
  const isHtml = !isPage(owner) || mediaTypeOf(owner) === 'text/html';
  // The files come from the running site, as the trial is over by then.
  const reader = isVisitor ? call.scope.with({ data: call.scope.data.as(ANONYMOUS) }) : call.scope;
  return { text, page: isHtml ? { html: throughTicket(reader, text), url } : null, problems, current };
}

function chooseCurrent({ data }: Scope, owner: PageTree | Part, id: string): Entity | null {
  const type = isPage(owner) ? owner.current : undefined;
  const found = id ? data.byId(id) : type && data.find({ type, where: [], limit: 1 })[0];
  if (found || !(id || type)) return found ?? null;
  throw noPreview(
    id ? 'this viewer may not see the chosen node' : `there is no ${type?.name} that this viewer may see`,
  );
}

function showPage(scope: Scope, page: PageTree, current: Entity | null, samples: ValueMap): string {
  const [pattern] = routerOf(scope.engine).patternsOf(page);
  const params = new Map(samples);
  for (const name of pattern?.names ?? []) {
    if (current?.type.properties.has(name)) params.set(name, placeholderText(scope, current, name));
    else if (!params.has(name)) params.set(name, '1');
  }
  const path =
    pattern?.fill((name) => scope.text(params.get(name) ?? null)) ?? `/${page.entity.stored('name')}`;
  const target: PageTarget = { kind: 'page', page, path, params, current };
  const { request, locale } = scope.run;
  if (request) request.url.pathname = pageUrl(scope.engine.settings, target, locale);
  return renderPage(scope, target);
}

function showPart(scope: Scope, { entity, location }: Part, samples: ValueMap): string {
  const src = fileSnippet(location.file, entity.id);
  const render: Render = (inner, out) => {
    out.html += renderComponent(rendererOf(scope.engine), inner, src, samples, CHILDREN);
  };
  return renderDocument(scope, render, 'text/html', location);
}

function noPreview(reason: string): CorbelError {
  return new CorbelError('no-preview', reason);
}
