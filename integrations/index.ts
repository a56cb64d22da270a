import type { AstroIntegration, IntegrationResolvedRoute } from 'astro';
import { checkOptions } from '../src/cli/config.ts';
import type { Watcher } from '../src/cli/watch.ts';
import type { SiteOptions } from '../src/core.ts';
import { type AstroBuild, startBuild } from './build.ts';
import { devServerPlugin } from './dev-server.ts';
import { followEdits } from './dev-watch.ts';
import { declareTypes } from './entry-types.ts';
import { openProject, type Project } from './project.ts';
import { shareSite } from './share.ts';

/** Folders are relative to Astro's root. The address, base and trailing slash come from Astro's config. */
export type CorbelOptions = Pick<
  SiteOptions,
  'content' | 'schema' | 'state' | 'functions' | 'rehypePlugins' | 'staticApi' | 'timeLimit'
>;

/** Serves a Corbel site in `astro dev` and writes it in `astro build`, beside Astro's own pages. */
export default function corbel(options: CorbelOptions = {}): AstroIntegration {
  checkOptions(options);
  let isPreview = false;
  let project: Project;
  let typesFile: URL;
  let routes: IntegrationResolvedRoute[] = [];
  let build: AstroBuild;
  let watcher: Watcher | undefined;

  return {
    name: 'astro-corbel',
    hooks: {
      'astro:config:setup'({ command, injectRoute, updateConfig }) {
        isPreview = command === 'preview';
        injectRoute({ pattern: '/_corbel/[none]', entrypoint: EMPTY_ROUTE, prerender: true });
        if (command !== 'dev') return;
        updateConfig({ vite: { plugins: [devServerPlugin(() => ({ project, routes, watcher }))] } });
      },
      async 'astro:config:done'({ config, injectTypes, logger }) {
        if (isPreview) return;
        project = await openProject(config, options, logger);
        shareSite(project);
        typesFile = injectTypes({ filename: 'types.d.ts', content: declareTypes(project.site) });
      },
      'astro:routes:resolved'(resolved) {
        routes = resolved.routes;
      },
      async 'astro:server:setup'({ server, refreshContent }) {
        await watcher?.close();
        watcher = await followEdits(project, { server, refreshContent, typesFile });
      },
      async 'astro:server:done'() {
        await watcher?.close();
        await project.site.close();
      },
      'astro:build:start'() {
        build = startBuild(project);
      },
      async 'astro:build:done'({ dir, pages }) {
        await build.finish(dir, pages);
      },
    },
  };
}

const EMPTY_ROUTE = new URL('./empty-route.js', import.meta.url);
