import { join } from 'node:path';
import type { Keys } from '../../deployment/edit/data.ts';
import { MarkdownDocument } from '../../deployment/edit/markdown-document.ts';
import { TextFile } from '../../deployment/edit/text-file.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { textAt } from '../edit/data.ts';
import type { Mapping } from '../migrate/mapping.ts';
import type { Workspace } from '../workspace.ts';
import { follow } from './schema.ts';

/** Makes `site.yaml`, and the `current` and `path` of pages, follow the types and properties that they name. */
export function mendSite({ files, overlay, layout }: Workspace, site: LoadedSite, mapping: Mapping): void {
  const read = [...(site.folders[0]?.digests.keys() ?? [])];
  for (const path of read.filter((each) => /^site\.ya?ml$/i.test(each))) {
    const spot = { file: join(layout.contentDir, path), keys: ['registration', 'type'] };
    const type = textAt(files.get(spot));
    if (type) files.set(spot, mapping.typeName(type));
  }
  for (const path of read.filter((each) => each.startsWith('pages/'))) {
    const file = join(layout.contentDir, path);
    const source = new TextFile(overlay.read(file) ?? Buffer.alloc(0), path);
    if (!/^\s*---[\s\S]*\bcurrent["']?\s*:/.test(source.text)) continue;
    const page = new MarkdownDocument(source.text, path);
    mendPage(page.matter.keys, mapping);
    overlay.write(file, source.encode(page.text()));
  }
}

function mendPage(matter: Keys, mapping: Mapping): void {
  const current = mapping.before.types.get(textAt(matter, 'current') ?? '');
  if (!current) return;
  const mend = (pattern: unknown): string =>
    String(pattern).replace(/(?<=\{)\w+(?=\})/g, (key) => follow(mapping.of(current), key) ?? key);
  const path = matter.get('path');
  matter.set('current', mapping.typeName(current.name));
  if (path) matter.set('path', Array.isArray(path) ? path.map(mend) : mend(path));
}
