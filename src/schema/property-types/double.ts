import { double, toNumber } from '../../values/value.ts';
import { intervalCheck } from './interval.ts';
import { type PropertyType, quote, Rejection } from './property-type.ts';
import { numberHint, plainNumeral } from './spellings.ts';

export const doubleType: PropertyType = {
  name: 'Double',
  hasList: true,
  bind: ({ format }) => ({
    parse(input, origin) {
      if (input === '') return null;
      const value = toNumber(origin === 'file' ? plainNumeral(input, false) : input);
      if (value !== null && Number.isFinite(value)) return value;
      throw new Rejection('must_be_numerical', `must be a number, but is ${quote(input)}`, {
        hint: numberHint(input) ?? 'Write it as 1234.5, with a decimal point and no other marks.',
      });
    },
    check: intervalCheck(format),
    read: (stored) => double(stored as number),
  }),
};
