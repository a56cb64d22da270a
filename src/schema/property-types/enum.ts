import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { type PropertyType, quote, Rejection } from './property-type.ts';
import { parseText } from './string.ts';

export const enumType: PropertyType = {
  name: 'Enum',
  hasList: true,
  bind({ format }, environment) {
    const choices = enumValues(format);
    if (choices.length === 0) {
      throw new CorbelError('bad-format', 'an Enum needs its values', {
        hint: 'Add format: "small, large".',
      });
    }
    const detail = choices.join(', ');
    return {
      parse(input, origin) {
        const text = parseText(input, environment);
        if (origin !== 'file' || choices.includes(text)) return text;
        return choices.find((choice) => choice.normalize() === text.normalize()) ?? text;
      },
      check(stored) {
        if (stored === '' || choices.includes(String(stored))) return;
        throw new Rejection('must_be_one_of', `must be one of ${detail}, but is ${quote(stored)}`, {
          hint: chooseFrom(String(stored), choices),
          detail,
        });
      },
    };
  },
};

/** The values that an Enum's `format` lists. */
export function enumValues(format: string | undefined): string[] {
  return (format ?? '')
    .split(',')
    .map((value) => value.trim())
    .filter(Boolean);
}
