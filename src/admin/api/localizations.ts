import { deleteEntity } from '../../access/delete.ts';
import { updateEntity } from '../../access/write.ts';
import { normalizeLocale } from '../../formats/locale.ts';
import { CorbelError } from '../../problems/error.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { ValueMap } from '../../values/value.ts';
import { isSameRow } from '../localizations/catalog.ts';
import { Sheet } from '../localizations/sheet.ts';
import { badInput, mapIn, textIn } from '../source/input.ts';
import { saveEdits } from '../source/save.ts';
import type { Localizations } from '../wire/localizations.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** The texts of `localize`. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'localizations', guard: 'admin', answer: list },
  { verb: 'PATCH', path: 'localizations', guard: 'admin', answer: change },
];

function list({ exchange: { site } }: Call): Localizations {
  const rows = new Sheet(site).rows();
  const used = rows.flatMap(({ texts }) => Object.keys(texts)).sort();
  return { locales: [...new Set([...site.engine.settings.locales, ...used])], rows };
}

/** Takes `key`, `domain`, the new `texts` by locale with null to remove one, and those that the client saw `before`. */
async function change(call: Call): Promise<void> {
  const input = await call.body();
  call.exclusively(() => changeRow(call, input));
}

function changeRow(call: Call, input: ValueMap): void {
  const row = { key: textIn(input, 'key'), domain: textIn(input, 'domain', '') };
  if (!row.key.trim()) throw badInput('the key must not be empty');
  const sheet = new Sheet(call.exchange.site);
  const present = new Map(Object.entries(sheet.rows().find((each) => isSameRow(each, row))?.texts ?? {}));
  for (const [locale, text] of textsIn(mapIn(input, 'texts'), present)) {
    const now = present.get(locale) ?? null;
    if (now === text) continue;
    if (now !== (mapIn(input, 'before').get(locale) ?? null)) throw changedMeanwhile(row.key, locale, now);
    sheet.set({ ...row, locale }, text);
  }
  const edits = sheet.edits();
  const { scope } = call;
  inTransaction(scope, () => {
    for (const [node, text] of sheet.nodeChanges) {
      if (text === null) deleteEntity(scope.data, node);
      else updateEntity(scope.data, node, new Map([['localizedName', text]]));
    }
  });
  if (edits.length > 0) saveEdits(call, edits, `Update the localization ${row.key}`);
}

function textsIn(texts: ValueMap, present: Map<string, string>): [locale: string, text: string | null][] {
  return Array.from(texts, ([written, text]) => {
    const locale = present.has(written) ? written : normalizeLocale(written);
    if (!locale) throw badInput(`"${written}" is no locale`, 'Write it as de or de_AT.');
    return [locale, text === null ? null : textIn(texts, written)];
  });
}

function changedMeanwhile(key: string, locale: string, now: string | null): CorbelError {
  const what = now === null ? 'has been removed meanwhile' : `reads "${now}" by now`;
  return new CorbelError('text-changed', `"${key}" in ${locale} ${what}`, { status: 409 });
}
