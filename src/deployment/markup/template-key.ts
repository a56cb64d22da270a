import type { Part } from '../../render/tree.ts';
import type { MarkupFile } from './markup-file.ts';
import type { PartMaker } from './part-maker.ts';

/** Puts a file's parts inside the template that its front matter names, if it names one. */
export function inTemplate(maker: PartMaker, file: MarkupFile, children: Part[]): Part[] {
  const src = file.matter.find(({ key }) => key === 'template')?.value;
  if (!src) return children;
  const { graph, problems } = maker.loading;
  if (src.kind !== 'scalar' || src.isNull) {
    problems.error(
      'bad-front-matter',
      '"template" must be the name of a template',
      src.location,
      'Write "template: Layout".',
    );
    return children;
  }
  const settings = maker.settings('Template', src.location);
  graph.set(settings.entity, 'name', src.text);
  return [{ ...settings, kind: 'reference', src: src.snippet, attributes: [], children }];
}
