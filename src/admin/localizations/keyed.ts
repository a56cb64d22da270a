import { type Data, isScalar, type Keys } from '../../deployment/edit/data.ts';
import { normalizeLocale } from '../../formats/locale.ts';
import type { Catalog, Text, TextKey } from './catalog.ts';

/** A hand-written file: key, then locale, then text. A bare text is in the first locale, and a list holds domains. */
export class KeyedCatalog implements Catalog {
  readonly #keys: Keys;
  readonly #firstLocale: string;

  constructor(keys: Keys, firstLocale: string) {
    this.#keys = keys;
    this.#firstLocale = firstLocale;
  }

  texts(): Text[] {
    return [...this.#keys].flatMap(([key, data]) =>
      itemsOf(data).flatMap((item) =>
        [...this.#spelledOut(item)].flatMap(([written, text]) => {
          const locale = written === 'domain' ? null : normalizeLocale(written);
          return locale && text !== null && isScalar(text)
            ? [{ key, domain: domainOf(item), locale, text: String(text) }]
            : [];
        }),
      ),
    );
  }

  set({ key, domain, locale }: TextKey, text: string | null): void {
    const data = this.#keys.get(key) ?? null;
    const items = itemsOf(data);
    const nameIn = (item: Data) =>
      [...this.#spelledOut(item).keys()].find(
        (name) => name !== 'domain' && normalizeLocale(name) === locale,
      );
    const holder = items.findIndex((item) => domainOf(item) === domain && nameIn(item));
    const found = holder >= 0 ? holder : items.findIndex((item) => domainOf(item) === domain);
    const index = found >= 0 ? found : items.push(new Map(domain ? [['domain', domain]] : [])) - 1;
    const item = items[index] ?? null;
    const texts = this.#spelledOut(item);
    if (text === null) texts.delete(nameIn(item) ?? locale);
    else texts.set(nameIn(item) ?? locale, text);
    const staysBare = isScalar(item) && texts.size === 1 && locale === this.#firstLocale;
    items[index] = staysBare ? text : texts;
    if ([...texts.keys()].every((name) => name === 'domain')) items.splice(index, 1);
    if (items.length === 0) this.#keys.delete(key);
    else this.#keys.set(key, Array.isArray(data) || items.length > 1 ? items : (items[0] ?? null));
  }

  #spelledOut(item: Data): Keys {
    return item instanceof Map ? item : new Map([[this.#firstLocale, item]]);
  }
}

function itemsOf(data: Data): Data[] {
  return Array.isArray(data) ? data : data === null ? [] : [data];
}

function domainOf(item: Data): string {
  return item instanceof Map ? String(item.get('domain') ?? '') : '';
}
