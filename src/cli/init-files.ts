import { manifest } from './package.ts';

/** The oldest Node that Astro runs on. */
export const ASTRO_NODE = '22.23.4';

/** Whether a version of Node is new enough for Astro. */
export function runsAstro(nodeVersion: string): boolean {
  return nodeVersion.localeCompare(ASTRO_NODE, 'en', { numeric: true }) >= 0;
}

/** The files that make the starter a project, by name. */
export function projectFiles(folderName: string, withAstro: boolean): Map<string, string> {
  const name =
    folderName
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('-') ?? 'my-site';
  return new Map([
    ['package.json', `${JSON.stringify(packageJson(name, withAstro), null, 2)}\n`],
    ['astro.config.mjs', ASTRO_CONFIG],
    ['.gitignore', 'node_modules\ndist\n.astro\n.corbel\n'],
    ['README.md', readme(name, withAstro)],
  ]);
}

function packageJson(name: string, withAstro: boolean): object {
  const scripts = withAstro
    ? { dev: 'astro dev', build: 'astro build', start: 'astro build && node dist/server/entry.mjs' }
    : { dev: 'corbel serve --watch', build: 'corbel build', start: 'corbel serve' };
  return {
    name,
    private: true,
    type: 'module',
    scripts: { ...scripts, serve: 'corbel serve', static: 'corbel build', check: 'corbel check' },
    dependencies: {
      ...(withAstro && manifest.peerDependencies),
      [manifest.name]: `^${manifest.version}`,
    },
  };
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
