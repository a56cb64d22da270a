import { nameOf } from '../../render/shared.ts';
import type { ContentReader } from '../content/index.ts';
import type { Loading } from '../loading.ts';
import { bodyOf, readMarkupFiles } from './markup-file.ts';
import { PartMaker } from './part-maker.ts';
import { inTemplate } from './template-key.ts';

/** Reads the hand-written components and templates. */
export function loadSharedParts(loading: Loading, content: ContentReader): void {
  const { markup, problems } = loading;
  for (const [directory, type] of [
    ['components', 'DOMElement'],
    ['templates', 'Template'],
  ] as const) {
    for (const file of readMarkupFiles(loading, directory)) {
      const { name, location, matter } = file;
      const namesake = markup.shared.find((part) => nameOf(part) === name);
      if (namesake) {
        problems.error(
          'duplicate-component',
          `${namesake.location.file} is named "${name}" too`,
          location,
          'Rename one of the two.',
        );
        continue;
      }
      const maker = new PartMaker(loading, type, file);
      content.fill(
        maker.root,
        matter.filter(({ key }) => !['template', 'strict', 'id'].includes(key)),
      );
      const body = inTemplate(maker, file, bodyOf(maker, file));
      markup.shared.push({
        kind: 'fragment',
        entity: maker.root,
        location,
        strict: true,
        guarded: matter.length > 0,
        body,
      });
    }
  }
}
