import { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import type { Location } from '../../problems/problem.ts';
import type { PartSettings } from '../../render/tree.ts';
import { requireType } from '../../schema/lookup.ts';
import type { Value } from '../../values/value.ts';
import { chooseId } from '../content/node.ts';
import type { Loading } from '../loading.ts';
import type { MarkupFile } from './markup-file.ts';
import { entryIn, readFlag } from './matter.ts';

const FLAGS = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers', 'draft'];

/** Makes the nodes behind the parts of one hand-written file. They are as visible as the file itself. */
export class PartMaker {
  readonly loading: Loading;
  /** The node of the page or component that the file is. */
  readonly root: Node;
  readonly #lenient: boolean;
  #count = 0;

  constructor(loading: Loading, type: string, { name, path, location, matter }: MarkupFile) {
    this.loading = loading;
    const values = new Map<string, Value>([
      ['name', name],
      ['visibleToPublicUsers', true],
      ['visibleToAuthenticatedUsers', true],
    ]);
    this.#lenient = readFlag(loading, entryIn(matter, 'strict')) === false;
    const id = chooseId(loading, entryIn(matter, 'id')?.value, '#markup', path);
    this.root = this.#add(id, type, values, location);
  }

  settings(type: 'DOMElement' | 'DOMText' | 'Template', location: Location): PartSettings {
    const flags = FLAGS.filter((flag) => this.root.stored(flag) === true);
    const id = derivedId(this.root.id, String(this.#count++));
    const entity = this.#add(id, type, new Map(flags.map((flag) => [flag, true])), location);
    return { entity, location, strict: true, lenient: this.#lenient, guarded: false };
  }

  #add(id: string, type: string, values: Map<string, Value>, location: Location): Node {
    const { graph } = this.loading;
    return graph.add(
      new Node(id, requireType(graph.schema, type), values, { kind: 'site', locate: () => location }),
    );
  }
}
