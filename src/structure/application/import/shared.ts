import type { Keys } from '../../../deployment/edit/data.ts';
import { Node } from '../../../graph/entity.ts';
import { type Element, type Part, partsIn } from '../../../render/tree.ts';
import { walkMarkup } from '../markup.ts';
import { Names } from '../names.ts';
import { nameOf, nodesOf } from '../nodes.ts';
import { variantOf } from './attributes.ts';
import { EVERYBODY } from './audience.ts';
import { directivesOf } from './directives.ts';
import type { Importing } from './importing.ts';
import { type Inclusion, inclusionsIn } from './includes.ts';
import type { Position } from './layout.ts';
import { PartWriter } from './parts.ts';
import { Sheet } from './sheet.ts';
import { convertText, verbatimText } from './texts.ts';

/** The top of a file. */
export const TOP: Position = {
  ...{ audience: EVERYBODY, indent: 0, depth: 0 },
  ...{ parentTag: '', isPreformatted: false, inlined: [] },
};

/** Writes the components and templates, each when it is first used. */
export class SharedFiles {
  readonly #importing: Importing;
  readonly #kept: ReadonlySet<Part>;
  readonly #inclusions: Map<string, Inclusion>;
  readonly #names: Names;
  readonly #files = new Map<Part, string>();
  /** The instance after which the file of each master is written. */
  readonly #models = new Map<Part, Element>();

  /** `kept` are the shared parts that stay in Structr's form, and keep their names to themselves. */
  constructor(importing: Importing, kept: ReadonlySet<Part>) {
    const { markup } = importing.site;
    this.#importing = importing;
    this.#kept = kept;
    this.#inclusions = inclusionsIn(markup);
    this.#names = new Names([
      ...this.#inclusions.keys(),
      ...Array.from(kept, ({ entity }) => nameOf(entity)),
    ]);
    walkMarkup(markup, (part) => {
      if (part.kind === 'element' && part.master && !this.#models.has(part.master))
        this.#models.set(part.master, part);
    });
  }

  isIncluded({ entity }: Part): boolean {
    return this.#inclusions.has(nameOf(entity));
  }

  /** Whether the file of an instance's master writes the start tag that the instance has. */
  fits(instance: Element): boolean {
    const model = instance.master && this.#models.get(instance.master);
    return !instance.selectedValues && !!model && variantOf(model) === variantOf(instance);
  }

  /** The name of the file for a master or template. It has none of the part's own settings, as an instance has none. */
  fileOf(master: Part): string {
    const known = this.#files.get(master);
    if (known) return known;
    const own = nameOf(master.entity);
    const isItself =
      this.#isShared(master) && this.isIncluded(master) && !this.#needsWrapper(master) && isSafe(own);
    const name = isItself
      ? own
      : this.#names.take(this.isIncluded(master) ? `${own} body` : own || labelOf(master));
    this.#files.set(master, name);
    if (master.kind === 'template') {
      const sheet = new Sheet(this.#importing, `content/templates/${name}.html`);
      sheet.save(new Map(), convertText(sheet, master, '') ?? verbatimText(master));
    } else {
      const model = this.#models.get(master) ?? master;
      this.#write(name, (writer) =>
        model.kind === 'element'
          ? writer.spelledOut({ ...model, selectedValues: undefined }, { ...TOP, inlined: [master] })
          : writer.content(master, TOP),
      );
    }
    return name;
  }

  /** Writes a new component, and gives its name. */
  addComponent(wanted: string, body: (writer: PartWriter) => string, matter?: Keys): string {
    const name = this.#names.take(wanted);
    this.#write(name, body, matter);
    return name;
  }

  /** Writes what no page has used, and what scripts include by name. */
  finish(): void {
    const { site, graph, losses } = this.#importing;
    for (const part of site.markup.shared.filter((one) => !this.#kept.has(one))) {
      const own = nameOf(part.entity);
      if (!this.isIncluded(part) || this.fileOf(part) === own) this.fileOf(part);
      else this.#writeNamed(own, (writer) => writer.part(this.#asIncluded(part), TOP));
    }
    const known = new Set([...nodesOf(graph, 'DOMNode'), ...nodesOf(graph, 'File')].map(nameOf));
    for (const [name, { location }] of [...this.#inclusions].filter(([one]) => !known.has(one))) {
      this.#writeNamed(name, () => '');
      losses.add(location, `there is no "${name}" to include, so an empty component stands in for it`);
    }
  }

  /** A master with its own settings, as `include` renders it. The file has its name, so its root has none. */
  #asIncluded(part: Part): Part {
    const entity = new Node(part.entity.id, part.entity.type, new Map(part.entity.values), part.entity.home);
    entity.ends = part.entity.ends;
    entity.values.delete('name');
    const repeater = this.#inclusions.get(nameOf(part.entity))?.hasList ? undefined : part.repeater;
    if (part.repeater && !repeater)
      this.#importing.losses.add(
        part.location,
        'this is included with a list, so its own repeater is left out',
      );
    const copy = { ...part, entity, repeater };
    if (part.kind === 'template') return { ...part, ...copy, kind: 'template', master: part } as Part;
    return copy;
  }

  #isShared(part: Part): boolean {
    return this.#importing.site.markup.shared.includes(part) && !this.#kept.has(part);
  }

  #needsWrapper(master: Part): boolean {
    const model = this.#models.get(master);
    if (master.kind === 'element' && model && variantOf(model) !== variantOf(master)) return true;
    if (master.configuration || (master.kind === 'template' && partsIn(master).length > 0)) return true;
    return directivesOf(new Sheet(this.#importing, ''), master, TOP) !== '';
  }

  #writeNamed(name: string, body: (writer: PartWriter) => string): void {
    if (isSafe(name)) this.#write(name, body);
    else this.addComponent(name, body, new Map([['name', name]]));
  }

  #write(name: string, body: (writer: PartWriter) => string, matter: Keys = new Map()): void {
    const sheet = new Sheet(this.#importing, `content/components/${name}.html`);
    sheet.save(matter, `${body(new PartWriter(sheet, this))}\n`);
  }
}

function isSafe(name: string): boolean {
  return new Names().take(name) === name;
}

/** A name for a part that has none: after its HTML id, its first class or its tag. */
function labelOf(part: Part): string {
  if (part.kind !== 'element') return part.kind === 'template' ? 'Template' : 'Text';
  const [word = part.tag] = ['id', 'class'].flatMap(
    (key) => /^[a-z][\w-]*/i.exec(part.attributes.find(({ name }) => name === key)?.value?.text ?? '') ?? [],
  );
  return word.replace(/(?:^|[-_]+)(.)/g, (_all, letter: string) => letter.toUpperCase());
}
