import { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import type { Location } from '../../problems/problem.ts';
import type { PartSettings } from '../../render/tree.ts';
import { requireType } from '../../schema/lookup.ts';
import type { Value } from '../../values/value.ts';
import type { Loading } from '../loading.ts';

const FLAGS = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers', 'draft'];

/** Makes the nodes behind the parts of one hand-written file. They are as visible as the file itself. */
export class PartMaker {
  readonly loading: Loading;
  /** The node of the page or component that the file is. */
  readonly root: Node;
  #count = 0;

  constructor(loading: Loading, type: string, name: string, path: string, location: Location) {
    this.loading = loading;
    const values = new Map<string, Value>([
      ['name', name],
      ['visibleToPublicUsers', true],
      ['visibleToAuthenticatedUsers', true],
    ]);
    this.root = this.#add(derivedId('#markup', path), type, values, location);
  }

  settings(type: 'DOMElement' | 'DOMText' | 'Template', location: Location): PartSettings {
    const flags = FLAGS.filter((flag) => this.root.stored(flag) === true);
    const id = derivedId(this.root.id, String(this.#count++));
    const entity = this.#add(id, type, new Map(flags.map((flag) => [flag, true])), location);
    return { entity, location, strict: true, guarded: false };
  }

  #add(id: string, type: string, values: Map<string, Value>, location: Location): Node {
    const { graph } = this.loading;
    return graph.add(
      new Node(id, requireType(graph.schema, type), values, { kind: 'site', locate: () => location }),
    );
  }
}
