import { type Behaviour, type Handle, UNTRUSTED } from '../access/handle.ts';
import type { Entity, Node } from '../graph/entity.ts';
import { CorbelError, locateError } from '../problems/error.ts';
import { embeddedSnippet } from '../problems/snippet.ts';
import type { ValueProperty } from '../schema/schema.ts';
import { Markup, type Value, type ValueMap } from '../values/value.ts';
import { beforeAccountWrite } from './account-writes.ts';
import { readFunctionProperty, writeFunctionProperty } from './function-properties.ts';
import { isInSchemaScript } from './limits.ts';
import type { Run } from './run.ts';
import { runMethod } from './run-method.ts';
import { Scope } from './scope.ts';
import { noteWrite } from './transaction.ts';

interface Rendered {
  markup: Markup;
  handle: Handle;
  locale: string;
  version: number;
}

/** What reading and writing the graph sets off within one run: scripts, Markdown and secrets. */
export class ScriptBehaviour implements Behaviour {
  readonly ownCreations = new Set<Entity>();
  readonly unlocked = new Set<Entity>();
  readonly #run: Run;
  /** `empty(post.body)` is usually followed by `post.body`. */
  readonly #rendered = new Map<Entity, Rendered>();

  constructor(run: Run) {
    this.#run = run;
  }

  get locale(): string {
    return this.#run.locale;
  }

  get firstLocale(): string {
    return this.#run.engine.settings.locales[0];
  }

  get isInSchemaScript(): boolean {
    return isInSchemaScript(this.#run);
  }

  get skipsHidden(): boolean {
    return this.#run.purpose === 'page' || this.#run.purpose === 'build';
  }

  compute(entity: Entity, property: ValueProperty, handle: Handle): Value {
    const scope = this.#scopeOf(entity, handle);
    if (property.type.name === 'Function') return readFunctionProperty(scope, entity, property);
    const name = property.type.name === 'Derived' ? property.name : property.type.name;
    const compute = this.#run.engine.library.computed[name];
    if (compute) return compute(entity, property, scope);
    throw new CorbelError('not-computable', `nothing here works out ${entity.type.name}.${property.name}`, {
      location: property.definition.location,
    });
  }

  present(entity: Entity, property: ValueProperty, value: NonNullable<Value>, handle: Handle): Value {
    if (property.type.name === 'Markdown') return this.#render(entity, property, String(value), handle);
    if (property.type.name === 'Encrypted') return this.#decrypt(entity, property, value);
    return property.codec.read?.(value) ?? null;
  }

  assign(entity: Entity, property: ValueProperty, value: Value, handle: Handle): void {
    writeFunctionProperty(this.#scopeOf(entity, handle), entity, property, value);
  }

  created(node: Node, handle: Handle): void {
    for (const method of node.type.lifecycle.onNodeCreation) {
      runMethod(this.#scopeOf(node, handle), method, node, new Map());
    }
  }

  writing(entity: Entity, input: ValueMap): void {
    beforeAccountWrite(this.#run, entity, input);
    noteWrite(this.#run, entity, input);
  }

  conceal(text: string): void {
    this.#run.secrets.add(text);
  }

  /** A script of the schema means the same wherever it is called from, so it gets nothing of its caller's. */
  #scopeOf(self: Entity, handle: Handle): Scope {
    return new Scope(this.#run, handle, undefined, { self });
  }

  #decrypt(entity: Entity, { name, codec, definition }: ValueProperty, stored: NonNullable<Value>): Value {
    if (this.#run.purpose === 'build') {
      // A group is read as a whole, also by pages that want nothing of its secrets.
      if (name.includes('.')) return null;
      this.#run.report({
        level: 'warning',
        code: 'secret-in-build',
        message: `${entity.type.name}.${name} is Encrypted, so a build reads it as null`,
        hint: 'Read it on a page with `prerender: false`.',
        location: this.#run.place?.() ?? definition.location,
      });
      return null;
    }
    try {
      const clear = codec.read?.(stored) ?? null;
      if (typeof clear === 'string') this.conceal(clear);
      return clear;
    } catch (thrown) {
      throw locateError(thrown, entity.home?.locate(name));
    }
  }

  #render(entity: Entity, property: ValueProperty, source: string, handle: Handle): Markup {
    const { locale, engine } = this.#run;
    const { version } = handle.graph;
    const last = this.#rendered.get(entity);
    const isCurrent = last?.handle === handle && last.locale === locale && last.version === version;
    if (isCurrent && last.markup.source === source) return last.markup;

    const isFromAuthor = entity.home?.kind === 'file' || entity.home?.kind === 'site';
    const html = engine.markdown(source, {
      trusted: isFromAuthor && !entity.values.has(UNTRUSTED),
      isRepeated: this.#run.purpose === 'page',
      handle,
      report: (code, message, offset, hint) => {
        const start = entity.home?.locate(property.name);
        const location = start && embeddedSnippet(start, source).locate(offset);
        this.#run.report({ level: 'warning', code, message, hint, location });
      },
    });
    const markup = new Markup(html, source);
    this.#rendered.set(entity, { markup, handle, locale, version });
    return markup;
  }
}
