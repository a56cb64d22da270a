import { expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';

const MATTER = '---\ntitle: "One"\nsizes: [1, 2]\n';

test('values are located alike whether or not their entries were kept', async () => {
  const { engine } = await siteWith({
    'schema/Post.yaml': 'properties: { title: String, sizes: "Integer[]", note: String, body: Markdown }',
    'content/data/Post/parsed-again.md': `${MATTER}\n---\nText`,
    'content/data/Post/kept.md': `${MATTER}note:\n---\nText`,
  });
  const placesOf = ({ home }) =>
    [['title'], ['sizes', 1], ['sizes'], ['body'], ['slug'], ['note']]
      .map((args) => home.locate(...args))
      .map(({ line, column }) => `${line}:${column}`);
  const places = ['2:8', '3:12', '3:1', '6:1', '1:1', '1:1'];
  expect([...engine.graph.instancesOf(engine.graph.schema.types.get('Post'))].map(placesOf)).toEqual([
    places,
    places,
  ]);
});
