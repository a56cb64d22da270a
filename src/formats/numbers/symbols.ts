import { intlLocales, isUsEnglish } from '../locale.ts';
import { memoize } from '../memo.ts';

/** The signs that a locale writes numbers with. Digits are always 0 to 9. */
export interface NumberSymbols {
  decimal: string;
  group: string;
  minus: string;
}

/** The symbols of a locale; English ones if it is unknown. */
export const symbolsOf = memoize((locale: string): NumberSymbols => {
  if (isUsEnglish(locale)) return { decimal: '.', group: ',', minus: '-' };
  const format = new Intl.NumberFormat(intlLocales(locale), { numberingSystem: 'latn' });
  const parts = new Map(format.formatToParts(-1234567.5).map(({ type, value }) => [type, value]));
  return {
    decimal: parts.get('decimal') ?? '.',
    group: parts.get('group') ?? ',',
    minus: parts.get('minusSign') ?? '-',
  };
});

const EURO_REGIONS = 'AD AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MC ME MT NL PT SI SK SM VA'.split(
  ' ',
);

/** `Intl` does not know which currency a region uses. Each of these codes begins with its region's. */
const NATIONAL_CURRENCIES =
  `AED ARS AUD BRL CAD CHF CLP CNY COP CZK DKK EGP GBP HKD HUF IDR ILS INR ISK JPY KES
  KRW MXN MYR NGN NOK NZD PEN PHP PKR PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR`.split(/\s+/);

/** The currency of a locale's region, or the placeholders `XXX` and `¤` if there is none. */
export const currencyOf = memoize((locale: string): { code: string; symbol: string } => {
  const region = /_([A-Z]{2})$/.exec(locale)?.[1] ?? '';
  const code = EURO_REGIONS.includes(region)
    ? 'EUR'
    : NATIONAL_CURRENCIES.find((currency) => currency.slice(0, 2) === region);
  if (!code) return { code: 'XXX', symbol: '¤' };
  const parts = new Intl.NumberFormat(intlLocales(locale), {
    style: 'currency',
    currency: code,
  }).formatToParts(1);
  return { code, symbol: parts.find(({ type }) => type === 'currency')?.value ?? code };
});
