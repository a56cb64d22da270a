import { expect, test } from 'vitest';
import { Node } from '../../src/graph/entity.ts';
import { derivedId } from '../../src/graph/ids.ts';
import { siteWith } from '../sites.ts';

const [ada, post] = [derivedId('Author', 'ada'), derivedId('Post', 'a')];

async function linked() {
  const site = await siteWith({
    'schema/Author.yaml': 'public: true',
    'schema/Post.yaml': 'public: true\nproperties:\n  author: { to: Author, inverse: posts }',
    'content/data/Author/ada.yaml': 'name: Ada',
    'content/data/Post/a.yaml': 'author: ada',
  });
  const { graph } = site.engine;
  const end = graph.schema.types.get('Post').properties.get('author');
  const [link] = graph.get(post).linksAt(end);
  return { graph, link, id: derivedId(end.relationship.type.name, post, ada) };
}

test('a link from a file is found by the id that follows from its type and nodes, and is counted once', async () => {
  const { graph, link, id } = await linked();
  const { size } = graph;
  expect(graph.get(id)).toBe(link);
  expect(graph.size).toBe(size);
});

test('its id is taken before anybody has asked for it', async () => {
  const { graph, id } = await linked();
  expect(() => graph.add(new Node(id, graph.get(ada).type, new Map()))).toThrow(`the id ${id} is taken`);
});

test('once removed, it is not found', async () => {
  const { graph, link, id } = await linked();
  const { size } = graph;
  graph.remove(link);
  expect([graph.get(id), graph.size]).toEqual([undefined, size - 1]);
});
