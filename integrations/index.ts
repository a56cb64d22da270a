import type { AstroIntegration } from 'astro';
import { checkOptions } from '../src/cli/config.ts';
import type { Watcher } from '../src/cli/watch.ts';
import type { SiteOptions } from '../src/core.ts';
import { describeMail } from '../src/host/server.ts';
import { type AstroBuild, startBuild } from './build.ts';
import { devServerPlugins } from './dev-server.ts';
import { followEdits } from './dev-watch.ts';
import { declareTypes } from './entry-types.ts';
import { OWN_OPTIONS } from './node/code-options.ts';
import { configForNode, planServer, usesNodeAdapter } from './node/write-server.ts';
import { type AstroRoute, describeRoutes } from './ownership.ts';
import { openProject, type Project } from './project.ts';
import { shareSite } from './share.ts';

/** Folders are relative to Astro's root. The address, base and trailing slash come from Astro's config. */
export type CorbelOptions = Pick<
  SiteOptions,
  'content' | 'schema' | 'state' | 'functions' | 'rehypePlugins' | 'staticApi' | 'cache' | 'timeLimit'
>;

/** Serves a Corbel site in `astro dev` and under `@astrojs/node`, and writes it in `astro build`. */
export default function corbel(options: CorbelOptions = {}): AstroIntegration {
  checkOptions(options);
  let command: string;
  let project: Project;
  let typesFile: URL;
  let routes: AstroRoute[] = [];
  let build: AstroBuild;
  let watcher: Watcher | undefined;

  const integration: AstroIntegration = {
    name: 'astro-corbel',
    hooks: {
      'astro:config:setup'({ config, injectRoute, updateConfig, ...setup }) {
        command = setup.command;
        injectRoute({ pattern: '/_corbel/[none]', entrypoint: EMPTY_ROUTE, prerender: true });
        if (command === 'build' && usesNodeAdapter(config)) updateConfig(configForNode(config));
        if (command !== 'dev') return;
        updateConfig({ vite: { plugins: [devServerPlugins(() => ({ project, routes, watcher }))] } });
      },
      async 'astro:config:done'({ config, injectTypes, logger }) {
        if (command === 'preview') return;
        project = await openProject(
          config,
          { ...options, store: command === 'dev' ? 'write' : 'read' },
          logger,
        );
        shareSite(project);
        typesFile = injectTypes({ filename: 'types.d.ts', content: declareTypes(project.site) });
      },
      'astro:routes:resolved'(resolved) {
        routes = describeRoutes(resolved.routes);
      },
      async 'astro:server:setup'({ server, refreshContent }) {
        await watcher?.close();
        watcher = await followEdits(project, { server, refreshContent, typesFile });
      },
      'astro:server:start'({ logger }) {
        logger.info(describeMail(project.site));
      },
      async 'astro:server:done'() {
        await watcher?.close();
        await project.live.close();
      },
      async 'astro:build:start'() {
        const hasServer = usesNodeAdapter(project.config);
        build = startBuild(project, hasServer ? await planServer(project, options, () => routes) : undefined);
      },
      async 'astro:build:done'({ dir, pages }) {
        await build.finish(dir, pages);
      },
    },
  };
  return Object.assign(integration, { [OWN_OPTIONS]: options });
}

const EMPTY_ROUTE = new URL('./empty-route.js', import.meta.url);
