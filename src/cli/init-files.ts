import { shippedSchemas } from './editor-settings.ts';
import { type ProjectManifest, specIn } from './init-source.ts';
import { manifest } from './package.ts';

/** The oldest Node that Astro runs on. */
export const ASTRO_NODE = '22.23.4';

/** The Node that a project installs for itself, if it needs one. */
export const OWN_NODE = 24;

/** Whether a version of Node is new enough for Astro. */
export function runsAstro(nodeVersion: string): boolean {
  return nodeVersion.localeCompare(ASTRO_NODE, 'en', { numeric: true }) >= 0;
}

/** Whether a project gets Astro and a Node of its own. `wish` is undefined without `--astro` or `--no-astro`. */
export function planAstro(
  wish: boolean | undefined,
  nodeVersion: string,
): Pick<ProjectPlan, 'withAstro' | 'withOwnNode'> {
  const isNewEnough = runsAstro(nodeVersion);
  const withAstro = wish ?? isNewEnough;
  return { withAstro, withOwnNode: withAstro && !isNewEnough };
}

/** What `init` has decided about a project. */
export interface ProjectPlan {
  folderName: string;
  withAstro: boolean;
  /** npm puts a dependency's `node` first on the path of scripts, so Astro runs where the machine's is too old. */
  withOwnNode?: boolean;
  /** The dependency on Corbel. */
  source: string;
}

/** The files that make the starter a project, by path. */
export function projectFiles(plan: ProjectPlan): Map<string, string> {
  const files = new Map([
    ['package.json', packageJson(plan)],
    ['astro.config.mjs', ASTRO_CONFIG],
    ['.gitignore', 'node_modules\ndist\n.astro\n.corbel\n'],
    ['README.md', readme(nameOf(plan), plan.withAstro)],
    ['.vscode/settings.json', jsonText({ 'yaml.schemas': shippedSchemas() })],
    ['.vscode/extensions.json', jsonText({ recommendations: ['redhat.vscode-yaml'] })],
  ]);
  if (!plan.withAstro) files.delete('astro.config.mjs');
  return files;
}

/** The text of the project's package.json. All that an existing one says is kept. */
export function packageJson(plan: ProjectPlan, own?: ProjectManifest): string {
  const scripts = plan.withAstro
    ? { dev: 'astro dev', build: 'astro build', start: 'astro build && node dist/server/entry.mjs' }
    : { dev: 'corbel serve --watch', build: 'corbel build', start: 'corbel serve' };
  const needed = { ...(plan.withAstro && manifest.peerDependencies), [manifest.name]: plan.source };
  const missing = Object.entries(needed).filter(([name]) => !specIn(own, name));
  return jsonText({
    ...(own ?? { name: nameOf(plan), private: true, type: 'module' }),
    scripts: {
      ...scripts,
      serve: 'corbel serve',
      static: 'corbel build',
      check: 'corbel check',
      ...own?.scripts,
    },
    dependencies: { ...Object.fromEntries(missing), ...own?.dependencies },
    ...(plan.withOwnNode && !specIn(own, 'node') && ownNode(own)),
  });
}

/** The package `node` fetches its binary in an install script. */
function ownNode(own: ProjectManifest | undefined): ProjectManifest {
  return {
    devDependencies: { ...own?.devDependencies, node: `^${OWN_NODE}` },
    allowScripts: { ...own?.allowScripts, node: true },
  };
}

function nameOf({ folderName }: ProjectPlan): string {
  const words = folderName.toLowerCase().match(/[a-z0-9]+/g);
  return words?.join('-') ?? 'my-site';
}

function jsonText(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

const ASTRO_CONFIG = `import node from '@astrojs/node';
import { defineConfig } from 'astro/config';
import corbel from 'astro-corbel';

export default defineConfig({
  adapter: node({ mode: 'standalone' }),
  integrations: [corbel()],
});
`;

function readme(name: string, withAstro: boolean): string {
  return `# ${name}

A site made with Corbel. The manual is in \`node_modules/${manifest.name}/docs/\`.

| Command | Does |
|---|---|
| \`npm install\` | installs what the site needs |
| \`npm run dev\` | serves the site at http://localhost:4321, and follows your edits |
| \`npm run check\` | reports every problem, with file and line |
| \`npm start\` | runs the site as a server, with accounts, comments and the API |
| \`npm run build\` | writes ${withAstro ? 'that server' : 'the static site'} to \`dist/\` |
| \`npm run static\` | writes a site for a static host to \`dist/\`, without accounts and comments |
| \`npx corbel user add NAME --group Editors\` | adds an editor, while no server runs |

| To change | Edit |
|---|---|
| the title, address and languages | \`content/site.yaml\` |
| posts, authors and tags | \`content/data/\` |
| the fields that they have | \`schema/\` |
| pages and their URLs | \`content/pages/\` |
| the frame around every page | \`content/templates/Layout.html\` |
| colours and type | \`content/files/style.css\` |
| the words of the interface | \`content/localizations.yaml\` |

Set \`url\` in \`content/site.yaml\` before you publish: the feed and the sitemap use it.
Accounts and comments are kept in \`.corbel/\`, so back that folder up. Mail goes to \`.corbel/outbox/\`
until you set \`CORBEL_SMTP_URL\`.
`;
}
