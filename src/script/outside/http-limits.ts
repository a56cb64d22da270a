import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { toNumber } from '../../values/value.ts';
import type { Engine } from '../engine.ts';

const DEFAULTS = { timeout: 10_000, totalTime: 60_000, maxBytes: 10_000_000, maxRedirects: 5 };
const LARGEST = 2 ** 31 - 1;

/** The limits of outbound HTTP: the defaults, and what `http` in site.yaml says. Times are in milliseconds. */
export function httpLimits({ settings }: Engine): typeof DEFAULTS {
  const given = settings.values.get('http') ?? new Map();
  if (!(given instanceof Map)) throw badSetting('"http" must be a map', 'Write http: { timeout: 5000 }.');
  const limits = { ...DEFAULTS };
  for (const [key, value] of given) {
    if (!Object.hasOwn(DEFAULTS, key))
      throw badSetting(`"http.${key}" is not a setting`, chooseFrom(key, Object.keys(DEFAULTS)));
    const number = toNumber(value) ?? -1;
    if (!Number.isInteger(number) || number < 0 || number > LARGEST)
      throw badSetting(`"http.${key}" is ${quote(value)}`, `Use a whole number from 0 to ${LARGEST}.`);
    limits[key as keyof typeof DEFAULTS] = number;
  }
  return limits;
}

function badSetting(message: string, hint: string): CorbelError {
  return new CorbelError('bad-setting', `in site.yaml, ${message}`, { hint, status: 500 });
}
