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
    ? { dev: 'astro dev', build: 'astro build', preview: 'astro preview' }
    : { dev: 'corbel build --watch', build: 'corbel build' };
  return {
    name,
    private: true,
    type: 'module',
    scripts: { ...scripts, check: 'corbel check' },
    dependencies: {
      ...(withAstro && { astro: manifest.peerDependencies.astro }),
      [manifest.name]: `^${manifest.version}`,
    },
  };
}

const ASTRO_CONFIG = `import { defineConfig } from 'astro/config';
import corbel from 'astro-corbel';

export default defineConfig({
  integrations: [corbel()],
});
`;

function readme(name: string, withAstro: boolean): string {
  return `# ${name}

A site made with Corbel. The manual is in \`node_modules/${manifest.name}/docs/\`.

| Command | Does |
|---|---|
| \`npm install\` | installs what the site needs |
| \`npm run dev\` | ${withAstro ? 'serves the site at http://localhost:4321' : 'builds the site'}, and follows your edits |
| \`npm run check\` | reports every problem, with file and line |
| \`npm run build\` | writes the site to \`dist/\` |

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
`;
}
