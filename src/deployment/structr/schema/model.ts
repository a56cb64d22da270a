import type { Json } from '../json.ts';
import { authorsMethods } from './methods.ts';
import { CORBEL_TYPES, IGNORED_TRAITS, STOCK_RELATIONSHIPS, UNLINKED_TYPES } from './stock.ts';

/** Structr's names of the types that are called otherwise here. */
const RENAMED = new Map([
  ['Content', 'DOMText'],
  ['AbstractNode', 'NodeInterface'],
  ['PrincipalInterface', 'Principal'],
]);

/** The definitions of a `schema.json`, with the application's told from those of Structr's own model. */
export class Model {
  /** Whether the file carries Structr's own model, as those of 3.x to 5.x do. */
  readonly carriesStock: boolean;
  readonly #types = new Map<string, Json>();
  readonly #relationships: [string, Json][] = [];
  /** The built-in types that Corbel lacks and the application uses. */
  readonly #borrowed = new Set<string>();

  constructor(definitions: Json) {
    for (const [name, definition] of definitions.entries()) {
      if (definition.get('rel').text === undefined) this.#types.set(name, definition);
      else this.#relationships.push([name, definition]);
    }
    this.carriesStock = [...this.#types].some(([name]) => this.isStock(name));
    for (const [name, definition] of this.#types) {
      const isUsed = !this.isStock(name) || authorsMethods(definition).length > 0;
      if (isUsed) this.#use(name);
    }
    for (const [, definition] of this.#relationships) {
      const ends = this.endsOf(definition);
      if (ends.some((end) => this.#isAuthors(end) || UNLINKED_TYPES.has(end))) {
        for (const end of ends) this.#use(end);
      }
    }
  }

  /** The node types to load or to add to, under the names that they have in the file. */
  types(): [string, Json][] {
    return [...this.#types].filter(([name]) => this.#isLoaded(name));
  }

  /** The relationships to load. */
  relationships(): [string, Json][] {
    return this.#relationships.filter(([name, definition]) => {
      if (STOCK_RELATIONSHIPS.has(name)) return false;
      const ends = this.endsOf(definition);
      if (!this.carriesStock || ends.some((end) => this.#isAuthors(end))) return true;
      return ends.every((end) => this.#isLoaded(end));
    });
  }

  isStock(name: string): boolean {
    return this.#types.get(name)?.get('isBuiltinType').isTrue ?? false;
  }

  /** What a type of the file is called in Corbel. */
  nameOf(name: string): string {
    return this.#isAuthors(name) ? name : (RENAMED.get(name) ?? name);
  }

  /** The source and the target type of a relationship. */
  endsOf(definition: Json): [string, string] {
    const end = (key: string): string => definition.get(key).text?.split(/[/.]/).at(-1) ?? '';
    return [end('$source'), end('$target')];
  }

  /** The supertypes of a type. Of those of a type that Corbel has built in, only an author's count. */
  traitsOf(name: string): string[] {
    const definition = this.#types.get(name);
    const references = ['$extends', '$implements', 'traits'].flatMap(
      (key) => definition?.get(key).words ?? [],
    );
    const names = new Set(references.map((reference) => reference.split('/').at(-1) ?? ''));
    return [...names].filter((trait) => {
      if (trait === name || /[.?]/.test(trait)) return false;
      if (this.#isAuthors(trait)) return true;
      if (IGNORED_TRAITS.has(trait) || CORBEL_TYPES.has(this.nameOf(name))) return false;
      return !this.isStock(name) || this.#types.has(trait) || CORBEL_TYPES.has(trait);
    });
  }

  #isAuthors(name: string): boolean {
    return this.#types.has(name) && !this.isStock(name) && !CORBEL_TYPES.has(name);
  }

  #isLoaded(name: string): boolean {
    return this.#borrowed.has(name) || this.#isAuthors(name) || CORBEL_TYPES.has(this.nameOf(name));
  }

  #use(name: string): void {
    const reached = new Set([name]);
    for (const type of reached) {
      if (this.isStock(type)) this.#borrowed.add(type);
      for (const trait of this.traitsOf(type)) reached.add(trait);
    }
  }
}
