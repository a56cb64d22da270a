import type { Data, Keys } from '../../deployment/edit/data.ts';
import { randomId } from '../../graph/ids.ts';
import { type Catalog, isSameText, type Text, type TextKey } from './catalog.ts';

/** Structr's `localizations.json`: a list with one entry a text. */
export class ListedCatalog implements Catalog {
  readonly #entries: Data[];

  constructor(entries: Data[]) {
    this.#entries = entries;
  }

  texts(): Text[] {
    return this.#entries.filter((entry) => entry instanceof Map).map(textOf);
  }

  set(which: TextKey, text: string | null): void {
    const index = this.#entries.findIndex(
      (entry) => entry instanceof Map && isSameText(textOf(entry), which),
    );
    const entry = this.#entries[index];
    if (!(entry instanceof Map)) {
      if (text !== null) this.#entries.push(newEntry(which, text));
    } else if (text === null) this.#entries.splice(index, 1);
    else entry.set('localizedName', text);
  }
}

function textOf(entry: Keys): Text {
  const read = (name: string): string => String(entry.get(name) ?? '');
  return { key: read('name'), domain: read('domain'), locale: read('locale'), text: read('localizedName') };
}

function newEntry({ key, domain, locale }: TextKey, text: string): Keys {
  const flags = { visibleToAuthenticatedUsers: true, visibleToPublicUsers: true };
  const values = { domain: domain || null, id: randomId(), locale, localizedName: text, name: key, ...flags };
  return new Map(Object.entries(values));
}
