import { DomUtils, parseDocument } from 'htmlparser2';
import type { Site } from '../src/core.ts';
import { Entity } from '../src/graph/entity.ts';
import { CorbelError } from '../src/problems/error.ts';
import { didYouMean } from '../src/problems/suggest.ts';
import { linkFinisher } from '../src/render/urls/links.ts';
import { mapLinks } from '../src/render/urls/scan-links.ts';
import { targetOf, urlOf } from '../src/render/urls/url-of.ts';
import { isA } from '../src/schema/schema.ts';
import type { Scope } from '../src/script/scope.ts';
import { Double, Markup, Opaque, type Value } from '../src/values/value.ts';
import { bodyOf, fieldsOf, propertiesOfType } from './entry-fields.ts';
import type { Entry } from './shared-site.ts';

/** The instances of a type as an anonymous visitor sees them, in the shape of Astro's entries. */
export function readEntries(site: Site, typeName: string, locale: string | undefined): Entry[] {
  const { types } = site.engine.graph.schema;
  const type = types.get(typeName);
  if (!type) {
    throw new CorbelError('unknown-type', `corbelLoader finds no type "${typeName}" in the schema`, {
      hint: didYouMean(typeName, types.keys()),
    });
  }
  const startScope = () => site.scope({ purpose: 'build', locale });
  const fields = fieldsOf(type);
  const ids = new Set<string>();
  return startScope()
    .data.find({ type })
    .map((node) => {
      // Each entry has the time limit to itself, as a page does.
      const scope = startScope();
      const slug = scope.text(scope.data.read(node, 'slug'));
      // A slug is unique only within one type, and a collection can hold several subtypes.
      const id = slug && !ids.has(slug) ? slug : node.id;
      ids.add(id);
      const keys = fields.map((field) => field.name);
      return { id, data: readEntity(scope, node, keys), ...renderBody(scope, node) };
    });
}

/** A property that is named `url` wins over the address of the entity's page. */
function readEntity(scope: Scope, entity: Entity, keys: string[]): Record<string, unknown> {
  const hasUrl = isA(entity.type, 'File') || targetOf(scope, entity);
  return { url: hasUrl ? urlOf(scope, entity) : null, ...readFields(scope, entity, keys) };
}

function readFields(scope: Scope, entity: Entity, keys: string[]): Record<string, unknown> {
  return Object.fromEntries(keys.map((key) => [key, toPlain(scope, scope.data.read(entity, key))]));
}

function renderBody(scope: Scope, node: Entity): Pick<Entry, 'body' | 'rendered'> {
  const property = bodyOf(node.type);
  const body = property && scope.data.read(node, property.name);
  if (!(body instanceof Markup)) return {};
  const html = finishHtml(scope, body.html);
  return { body: body.source ?? '', rendered: { html, metadata: { headings: headingsIn(html) } } };
}

function finishHtml(scope: Scope, html: string): string {
  return mapLinks(html, linkFinisher(scope));
}

function headingsIn(html: string): { depth: number; slug: string; text: string }[] {
  if (!/<h[1-6]/.test(html)) return [];
  return DomUtils.findAll(({ name }) => /^h[1-6]$/.test(name), parseDocument(html)).map((heading) => ({
    depth: Number(heading.name[1]),
    slug: heading.attribs.id ?? '',
    text: DomUtils.textContent(heading),
  }));
}

/** Only what Astro's data store can keep: it refuses instances of classes, even of those that extend Date. */
function toPlain(scope: Scope, value: Value): unknown {
  if (value instanceof Entity) return toReference(scope, value);
  if (value instanceof Markup) return finishHtml(scope, value.html);
  if (value instanceof Opaque) return value.toText();
  if (value instanceof Double) return value.value;
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map((item) => toPlain(scope, item));
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([key, item]) => [key, toPlain(scope, item)]));
  return value;
}

function toReference(scope: Scope, entity: Entity): Record<string, unknown> {
  const reference = () => readEntity(scope, entity, ['id', 'type', 'slug', 'name']);
  if (!isA(entity.type, 'File')) return reference();
  const src = urlOf(scope, entity);
  if (!isA(entity.type, 'Image')) return { ...reference(), src };
  const picture = { src, ...readFields(scope, entity, ['width', 'height']) };
  if (scope.data.read(entity, 'isThumbnail')) return picture;
  const thumbnails = propertiesOfType(entity.type, 'Thumbnail').map((property) => property.name);
  return { ...reference(), ...picture, ...readFields(scope, entity, ['alt', ...thumbnails]) };
}
