import { MANAGED_VIEWS } from '../../../schema/compile-views.ts';
import type { EntityType, Property } from '../../../schema/schema.ts';
import { listOf, type Spec, schemaRef, valueSchema } from './values.ts';

const TEXT = { type: 'string' };
const WHOLE = { type: 'integer' };

const FAULT = {
  type: 'object',
  required: ['token'],
  properties: { type: TEXT, property: TEXT, token: TEXT, message: TEXT, detail: {}, value: {} },
};

const ENVELOPES = {
  error: {
    type: 'object',
    required: ['code', 'message'],
    properties: { code: WHOLE, message: TEXT, hint: TEXT, errors: listOf(FAULT) },
  },
  result: {
    type: 'object',
    required: ['result', 'result_count', 'page_count'],
    properties: {
      result: {},
      ...Object.fromEntries(['result_count', 'page_count', 'page', 'page_size'].map((key) => [key, WHOLE])),
      ...Object.fromEntries(['query', 'result_count', 'serialization'].map((key) => [`${key}_time`, TEXT])),
      info: { type: 'object' },
    },
  },
};

/** The named schemas of one document. Each is made when it is first referred to, so none is listed in vain. */
export class Schemas {
  readonly all = new Map<string, Spec>(Object.entries(ENVELOPES));

  /** An entity in a view. No key is required, as nested entities shrink. */
  output(type: EntityType, view = 'public'): Spec {
    return this.#named(view === 'public' ? type.name : `${type.name}.${view}`, () => {
      const isManaged = MANAGED_VIEWS.includes(view);
      const shown = (type.views.get(view) ?? []).flatMap((key) => type.properties.get(key) ?? []);
      const entries = shown.map((property) => [property.name, this.#outputOf(property, view, isManaged)]);
      return { type: 'object', description: type.description, properties: Object.fromEntries(entries) };
    });
  }

  /** What a client may write. */
  input(type: EntityType): Spec {
    return this.#named(`${type.name}-input`, () => {
      const entries = [...type.properties.values()].filter(isInput).map((property) => {
        if (property.kind === 'value') return [property.name, valueSchema(property)];
        const description = `A ${property.related.name}: its id or slug, or an object.`;
        const one = { type: ['string', 'object', 'null'], description };
        return [property.name, property.many ? listOf(one) : one];
      });
      const ends = type.relationship && { sourceId: TEXT, targetId: TEXT };
      return { type: 'object', properties: { ...ends, ...Object.fromEntries(entries) } };
    });
  }

  #outputOf(property: Property, view: string, isManaged: boolean): Spec {
    if (property.kind === 'value') return valueSchema(property);
    const one = isManaged ? { type: 'object' } : this.output(property.related, view);
    return property.many ? { anyOf: [listOf(one), { type: 'null' }] } : { anyOf: [one, { type: 'null' }] };
  }

  #named(name: string, make: () => Spec): Spec {
    if (!this.all.has(name)) {
      // Types link to each other, so the name is taken before its schema is made.
      this.all.set(name, {});
      this.all.set(name, make());
    }
    return schemaRef(name);
  }
}

function isInput(property: Property): boolean {
  if (property.kind === 'link') return !property.isBuiltIn || property.declaredBy.name !== 'NodeInterface';
  const { type, definition } = property;
  return type.isComputed ? !!definition.write : !definition.system;
}
