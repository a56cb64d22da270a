import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextFile } from '../../../deployment/edit/text-file.ts';
import type { Node } from '../../../graph/entity.ts';
import type { LoadedSite } from '../../../site/loaded-site.ts';
import { Losses } from '../losses.ts';
import { writeAssets } from './assets.ts';
import { writeData } from './data.ts';
import { writeGates } from './gates.ts';
import type { Importing } from './importing.ts';
import { writeMarkup } from './pages.ts';
import { typesOfVisitors, writeSchema } from './schema.ts';
import { writeLocalizations, writeMailTemplates } from './wording.ts';

const SCRIPTS = [
  'pre-deploy',
  'post-deploy',
  ...['', 'data/'].flatMap((at) => [`${at}pre-data-deploy`, `${at}post-data-deploy`]),
];

/** Without `locales`, the visitor's own settings choose the language, as they do in Structr. */
const SITE = '# Add the public address as "url", for mail links and the sitemap.\ntimeZone: UTC\n';

/** The files of the project that an export becomes. `unfiled` are nodes that the store has to take besides. */
export function convert(site: LoadedSite, failures: Importing['failures']): Importing & { unfiled: Node[] } {
  const importing: Importing = {
    site,
    graph: site.engine.graph,
    files: new Map(),
    losses: new Losses(),
    failures,
  };
  noteUnread(importing);
  const stored = typesOfVisitors(importing);
  importing.files.set('content/site.yaml', SITE);
  writeSchema(importing, stored, writeGates(importing));
  writeMarkup(importing);
  writeData(importing, stored, writeAssets(importing));
  writeLocalizations(importing);
  return { ...importing, unfiled: writeMailTemplates(importing) };
}

/** What loading has passed over is in no file of the project either. */
function noteUnread({ site, losses }: Importing): void {
  for (const { location, message } of site.problems) losses.add(location ?? 'the export', message);
  for (const name of SCRIPTS.map((script) => `${script}.conf`)) {
    const path = join(site.layout.contentDir, name);
    const code = site.folders[0]?.has(name)
      ? new TextFile(readFileSync(path), name).text.replace(/\/\*[\s\S]*?\*\/|^[ \t]*(\/\/|#).*/gm, '')
      : '';
    if (/\w/.test(code))
      losses.add(name, 'this script ran once: the nodes that it made are kept, and the script is not');
  }
}
