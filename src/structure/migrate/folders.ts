import { isMultilingual } from '../../deployment/content/keys.ts';
import { ledgerOf, type NodeFile } from '../../deployment/content/ledger.ts';
import { Folder } from '../../deployment/folder.ts';
import { Problems } from '../../problems/problems.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { Migration } from './migration.ts';

/** Moves and deletes content files, once what they say is right. */
export function moveFiles({ workspace, site, mapping, twins }: Migration): void {
  const { overlay, layout } = workspace;
  const folder = new Folder(layout.contentDir, layout.projectDir, new Problems(), overlay);
  const hasLanguages = (type: EntityType | undefined): boolean =>
    [...(type?.subtypes ?? [])].some(({ properties }) => [...properties.values()].some(isMultilingual));
  const isBlank = ({ path }: NodeFile): boolean =>
    /^\s*(---\s+---|\{\s*\})?\s*$/.test(overlay.read(folder.absolute(path))?.toString() ?? '');
  for (const [node, place] of ledgerOf(site.engine.graph).places) {
    const map = mapping.of(node.type);
    if (place.kind !== 'files' || !twins.has(node) || map.touched.size === 0) continue;
    const [main, ...others] = place.files;
    for (const { path } of others.filter(isBlank)) overlay.write(folder.absolute(path), null);
    // In a type without languages, `.en` would be a part of the slug.
    const shelved = mapping.before.types.get(main?.path.split('/')[1] ?? '');
    if (main?.locale && shelved && !hasLanguages(mapping.of(shelved).to))
      overlay.move(folder.absolute(main.path), folder.absolute(main.path.replace(/\.[^.]*(\.[^.]*)$/, '$1')));
  }
  const { from, to } = mapping.effect.renamedType ?? {};
  const ofType = new RegExp(`^data/${from}(?=/|\\.\\w+$)`);
  for (const path of from ? folder.list('data').filter((each) => ofType.test(each)) : [])
    overlay.move(folder.absolute(path), folder.absolute(path.replace(ofType, `data/${to}`)));
}
