import { LinkTargets } from '../../deployment/content/link-targets.ts';
import type { Reading } from '../../deployment/content/reading.ts';
import { assetIdOf } from '../../deployment/write/asset-paths.ts';
import type { YamlScalar } from '../../deployment/yaml.ts';
import { Node } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { derivedId } from '../../graph/ids.ts';

/** Finds what the links in an old version of a file meant, among today's nodes. */
export class FormerTargets extends LinkTargets {
  readonly #graph: Graph;

  constructor(reading: Reading, graph: Graph) {
    super({ ...reading, graph });
    this.#graph = graph;
  }

  /** A node that was renamed still has the id of its old name. One that is gone gets a stand-in, with the name as id. */
  override find(end: Parameters<LinkTargets['find']>[0], written: YamlScalar): Node {
    const { text } = written;
    const renamed = [...end.related.subtypes]
      .flatMap((type) => [derivedId(type.name, text), assetIdOf(type, text)])
      .map((id) => this.#graph.get(id))
      .find((node) => node instanceof Node);
    return super.find(end, written) ?? renamed ?? new Node(text, end.related, new Map());
  }
}
