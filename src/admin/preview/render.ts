import { ANONYMOUS, type Viewer } from '../../access/viewer.ts';
import { outsideDates } from '../../access/workflow/dates.ts';
import type { Node } from '../../graph/entity.ts';
import type { Exchange } from '../../http/exchange.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Problem } from '../../problems/problem.ts';
import { errorsIn } from '../../problems/problem.ts';
import { renderPage } from '../../render/document.ts';
import { formsOf } from '../../render/forms/state.ts';
import { isAbort } from '../../render/rendering.ts';
import { pageUrl } from '../../render/urls/address.ts';
import { isVisible, routerOf } from '../../render/urls/router.ts';
import { mediaTypeOf, type PageTarget, pageTarget } from '../../render/urls/target.ts';
import { instanceTarget } from '../../render/urls/url-of.ts';
import { rehearse } from '../../script/rehearsal.ts';
import type { Scope } from '../../script/scope.ts';
import { startRun } from '../../script/start.ts';
import { formProperties } from '../form/fields.ts';
import { allowsCode } from '../host.ts';
import type { Changes, Preview } from '../wire/form.ts';
import { throughTicket } from './files.ts';
import { type Subject, stage } from './stage.ts';
import { watching } from './watch.ts';

/** Whose view of the page is wanted. */
export interface View {
  locale: string;
  isVisitor: boolean;
}

const DATE_NOTES = {
  notYetPublic: 'Visitors will not see this before its “Public from” date.',
  noLongerPublic: 'Visitors will not see this, as its “Public until” date has passed.',
};

/** The page of a node as it would be with these changes, once published. Nothing of it is kept. */
export function renderPreview(exchange: Exchange, subject: Subject, changes: Changes, view: View): Preview {
  const { engine } = exchange.site;
  const problems: Problem[] = [];
  // Scripts get no session and no headers, as what they did to those would last.
  const start = (viewer: Viewer, purpose: 'api' | 'page', path: string, locale?: string): Scope => {
    const request = {
      url: new URL(path, exchange.url),
      params: new URLSearchParams(),
      headers: new Headers(),
    };
    return startRun(engine, viewer, { purpose, locale, request, report: (each) => problems.push(each) });
  };
  const editor = start(exchange.identity.viewer, 'api', '/');
  const viewer = view.isVisitor ? ANONYMOUS : exchange.identity.viewer;
  const preview = rehearse(engine, (): Preview => {
    const node = stage(editor, subject, changes);
    const notes = view.isVisitor ? liftDates(editor, node) : [];
    const target = findTarget(start(viewer, 'page', '/', view.locale), node, view);
    if (typeof target === 'string') return { html: null, url: null, notes: [target] };
    const url = pageUrl(engine.settings, target, view.locale);
    const fields = formProperties(editor.data, node).map(({ name }) => name);
    const shown = show(watching(start(viewer, 'page', url, view.locale), node, fields), target);
    return { html: shown.html, url, notes: [...notes, ...shown.notes] };
  });
  return { ...preview, notes: [...preview.notes, ...describeProblems(editor, problems)] };
}

/** Takes the dates off a node that they would hide, and says so. */
function liftDates({ data: { graph } }: Scope, node: Node): string[] {
  const reason = outsideDates(graph, node);
  if (!reason) return [];
  for (const key of ['publicFrom', 'publicUntil']) graph.set(node, key, null);
  return [DATE_NOTES[reason]];
}

/** The node's page, or why the viewer gets none. */
function findTarget(scope: Scope, node: Node, { isVisitor }: View): PageTarget | string {
  const all = routerOf(scope.engine).routesFor(node.type);
  const routes = all.filter(({ page }) => mediaTypeOf(page) === 'text/html');
  if (routes.length === 0) return 'This has no page of its own.';
  const who = isVisitor ? 'Visitors will not see this, even once it is published' : 'You cannot see its page';
  if (node.stored('hidden') === true) return `${who}: it is hidden.`;
  if (!scope.data.canRead(node)) return `${who}: it is not public.`;
  const route = routes.find(({ page }) => isVisible(scope, page));
  if (!route) return `${who}: the page is not public.`;
  try {
    return instanceTarget(scope, route, node);
  } catch (thrown) {
    // A value that its address needs is yet to be typed.
    if (thrown instanceof CorbelError) return pageTarget(route.page, '/', node);
    throw thrown;
  }
}

function show(scope: Scope, target: PageTarget): Pick<Preview, 'html' | 'notes'> {
  formsOf(scope.run).tokenFor = () => '';
  try {
    return { html: throughTicket(scope, renderPage(scope, target)), notes: [] };
  } catch (thrown) {
    if (!(thrown instanceof CorbelError)) throw thrown;
    const note = isAbort(thrown)
      ? `The page refuses this visit: ${thrown.message}`
      : 'The page cannot be shown.';
    return { html: null, notes: [note] };
  }
}

/** Only those who edit the code learn what it says. */
function describeProblems({ data, engine }: Scope, problems: Problem[]): string[] {
  const errors = errorsIn(problems);
  if (errors.length === 0) return [];
  if (!data.rights.isAdmin || !allowsCode(engine))
    return ['Parts of the page cannot be shown with these values.'];
  const lines = errors.map(({ location, message }) =>
    location ? `${location.file}:${location.line}: ${message}` : message,
  );
  return [...new Set(lines)].slice(0, 3);
}
