import { Entity } from '../../graph/entity.ts';
import { DataRecord, Double, Markup, type Opaque, type Value, type ValueMap } from '../../values/value.ts';
import { Callback, origins } from './from-js.ts';
import { liveEntity, liveOpaque } from './live-entity.ts';
import type { Converter, Realm } from './realm.ts';

/** Makes the JavaScript values of one realm. An entity always gives the same object. */
export class JsValues implements Converter {
  readonly realm: Realm;
  readonly enter: Converter['enter'];
  readonly #live = new WeakMap<Opaque, object>();

  constructor(realm: Realm, enter: Converter['enter']) {
    this.realm = realm;
    this.enter = enter;
  }

  toJs(value: Value): unknown {
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) {
      const list: unknown[] = new this.realm.Array();
      for (const item of value) list.push(this.toJs(item));
      return list;
    }
    if (value instanceof Double) return value.value;
    if (value instanceof Date) return madeFrom(value, new this.realm.Date(value.getTime()));
    if (value instanceof Uint8Array) return new this.realm.Uint8Array(value);
    if (value instanceof Map) return this.#object(value);
    if (value instanceof Callback) return value.fn;
    if (!(value instanceof Markup)) return this.#liveObject(value);
    const text = new this.realm.String(value.html);
    return madeFrom(value, Object.defineProperty(text, 'source', { value: value.source }));
  }

  #object(map: ValueMap): object {
    const entries = Array.from(map, ([key, item]) => [key, this.toJs(item)] as const);
    const object = this.realm.Object.fromEntries(entries);
    return map instanceof DataRecord ? madeFrom(map, object) : object;
  }

  #liveObject(value: Opaque): object {
    let live = this.#live.get(value);
    if (!live) {
      live = madeFrom(value, value instanceof Entity ? liveEntity(this, value) : liveOpaque(this, value));
      this.#live.set(value, live);
    }
    return live;
  }
}

function madeFrom(origin: Value, object: object): object {
  origins.set(object, origin);
  return object;
}
