import type { Entity } from '../graph/entity.ts';
import { CorbelError } from '../problems/error.ts';
import type { Snippet } from '../problems/snippet.ts';
import { didYouMean } from '../problems/suggest.ts';
import { type Part, type SiteMarkup, walkParts } from './tree.ts';

/** Finds the parts of a site by name and by entity. */
export class SharedParts {
  readonly #bySrc = new Map<string, Part>();
  readonly #byName = new Map<string, Part[]>();
  readonly #byEntity = new Map<Entity, Part>();
  readonly #parents = new Map<Part, Part>();

  constructor({ pages, shared }: SiteMarkup) {
    for (const part of shared) {
      this.#bySrc.set(part.entity.id, part);
      if (nameOf(part)) this.#bySrc.set(nameOf(part), part);
    }
    walkParts([...shared, ...pages.flatMap((page) => page.children)], (part, parent) => {
      if (this.#byEntity.has(part.entity)) return;
      this.#byEntity.set(part.entity, part);
      if (parent) this.#parents.set(part, parent);
      const isInstance = part.kind === 'reference' || ('master' in part && part.master);
      if (nameOf(part) && !isInstance) this.#byName.set(nameOf(part), [...this.named(nameOf(part)), part]);
    });
  }

  /** The shared component or template that a `src` names. */
  find(src: string): Part | undefined {
    return this.#bySrc.get(src) ?? this.#bySrc.get(src.slice(-32)) ?? this.#bySrc.get(src.normalize());
  }

  /** The error for a `src` that names nothing. */
  missing(src: Snippet): CorbelError {
    return new CorbelError('unknown-component', `no component or template "${src.text}"`, {
      location: src.locate(0),
      hint: didYouMean(src.text, this.names) ?? `Create components/${src.text}.html.`,
    });
  }

  /** What `include` can mean by a name: shared parts, and named parts of any page. */
  named(name: string): Part[] {
    return this.#byName.get(name) ?? this.#byName.get(name.normalize()) ?? [];
  }

  get names(): string[] {
    return [...this.#byName.keys()];
  }

  partOf(entity: unknown): Part | undefined {
    return this.#byEntity.get(entity as Entity);
  }

  /** The outermost part around a part: a child of a page, or a shared part. */
  rootOf(part: Part): Part {
    const parent = this.parentOf(part);
    return parent ? this.rootOf(parent) : part;
  }

  parentOf(part: Part): Part | undefined {
    return this.#parents.get(part);
  }
}

export function nameOf(part: Part): string {
  return String(part.entity.stored('name') ?? '');
}
