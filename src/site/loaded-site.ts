import { checkScripts } from '../check/index.ts';
import type { Folder } from '../deployment/folder.ts';
import { normalizeLocale } from '../formats/locale.ts';
import type { Change } from '../graph/change.ts';
import { CorbelError, locateError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import { Problems } from '../problems/problems.ts';
import { fileSnippet } from '../problems/snippet.ts';
import { renderComponent } from '../render/component.ts';
import { renderDocument } from '../render/document.ts';
import { rendererOf } from '../render/renderer.ts';
import type { Render } from '../render/steps.ts';
import type { SiteMarkup } from '../render/tree.ts';
import { compileTemplate } from '../script/compile.ts';
import { fromJs } from '../script/javascript/bridge.ts';
import type { RunOptions } from '../script/run.ts';
import type { Scope } from '../script/scope.ts';
import { startRun } from '../script/start.ts';
import { inTransaction } from '../script/transaction.ts';
import type { Store } from '../store/store.ts';
import { Markup } from '../values/value.ts';
import { type Layout, layoutOf } from './layout.ts';
import { load } from './load.ts';
import type { SiteOptions } from './options.ts';
import { rereadFiles } from './reread.ts';
import type { SiteEngine } from './site-engine.ts';
import { viewerNamed } from './viewers.ts';

export interface ViewOptions {
  /** A user's name, mail address or id, or `superadmin`. Default: an anonymous visitor. */
  as?: string | undefined;
  /** Default: the site's first. */
  locale?: string | undefined;
}

export interface ComponentOptions extends ViewOptions {
  /** Names for the component's scripts. */
  props?: Record<string, unknown> | undefined;
  /** HTML for `render(children)`. */
  children?: string | undefined;
  /** The address of the page that the component goes into. */
  url?: string | URL | undefined;
  purpose?: RunOptions['purpose'] | undefined;
}

/** A site in memory: its schema, graph and pages. */
export class LoadedSite {
  readonly layout: Layout;
  readonly options: SiteOptions;
  readonly engine: SiteEngine;
  readonly markup: SiteMarkup;
  /** What loading found. `check` adds the mistakes in scripts. */
  readonly problems: Problem[];
  /** The content folder and then the schema folders, with the digests of what was read. */
  readonly folders: Folder[];

  constructor(dir: string, options: SiteOptions) {
    this.layout = layoutOf(dir, options);
    // Keeping `replaces` would keep every earlier site in memory.
    const { replaces: _, ...lasting } = options;
    this.options = lasting;
    const { engine, markup, problems, folders } = load(this.layout, options);
    this.engine = engine;
    this.markup = markup;
    this.folders = folders;
    this.problems = problems.list();
  }

  get store(): Store {
    return this.engine.store;
  }

  get projectDir(): string {
    return this.layout.projectDir;
  }

  /** The folders in which a change makes this site out of date. */
  get watchedDirs(): string[] {
    return [this.layout.contentDir, ...this.layout.schemaDirs];
  }

  /** Starts a run, for code that calls Corbel's layers itself. */
  scope({ as, locale, purpose = 'script', ...rest }: ViewOptions & Partial<RunOptions> = {}): Scope {
    const normalized = locale === undefined ? undefined : normalizeLocale(locale);
    if (normalized === null)
      throw new CorbelError('unknown-locale', `"${locale}" is no locale`, {
        hint: 'Write it as de or de_AT.',
      });
    return startRun(this.engine, viewerNamed(this.engine.graph, as), {
      ...rest,
      purpose,
      locale: normalized,
    });
  }

  /** What a string template renders to. It is one transaction; a failure rejects with a located `CorbelError`. */
  async evaluate(template: string, options: ViewOptions = {}): Promise<string> {
    if (this.store.isShared) await this.store.refresh();
    const scope = this.scope(options);
    const source = fileSnippet('<template>', template);
    try {
      return inTransaction(scope, () => compileTemplate(this.engine, source, { strict: false })(scope));
    } catch (thrown) {
      const error = locateError(thrown, source.locate(0));
      error.message = scope.run.redact(error.message);
      throw error;
    }
  }

  /** The HTML of a component or template. */
  async renderComponent(
    name: string,
    { props = {}, children, url, purpose = 'page', ...view }: ComponentOptions = {},
  ): Promise<string> {
    if (this.store.isShared) await this.store.refresh();
    const address =
      url === undefined ? undefined : new URL(url, this.engine.settings.url ?? 'http://localhost');
    const request = address && { url: address, params: address.searchParams, headers: new Headers() };
    const names = new Map(Object.entries(props).map(([key, value]) => [key, fromJs(value)]));
    const src = fileSnippet('<component>', name);
    const render: Render = (scope, out) => {
      out.html += renderComponent(
        rendererOf(this.engine),
        scope,
        src,
        names,
        children ? new Markup(children) : undefined,
      );
    };
    return renderDocument(this.scope({ ...view, purpose, request }), render, 'text/html', undefined);
  }

  /** Reads changed files, by their absolute paths, into this site. Undefined if it has to be loaded anew instead. */
  reread(paths: string[]): readonly Change[] | undefined {
    return rereadFiles(this.engine, this.folders[0] as Folder, this.problems, paths);
  }

  /** All problems that can be found without rendering. */
  check(): Problem[] {
    const problems = new Problems();
    for (const problem of this.problems) problems.add(problem);
    checkScripts(this.engine, this.markup, problems);
    return problems.list();
  }

  /** Waits for mail and jobs that are under way, and lets go of everything. */
  close(): Promise<void> {
    return this.engine.close();
  }
}
