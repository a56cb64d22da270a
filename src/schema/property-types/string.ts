import { wholeMatcher } from '../../formats/java-regex.ts';
import { SlowMatch } from '../../formats/regex-time.ts';
import { templateText } from '../../values/text.ts';
import { Markup, type Value } from '../../values/value.ts';
import { type PropertyType, quote, Rejection, type SchemaEnvironment } from './property-type.ts';

export const stringType: PropertyType = {
  name: 'String',
  hasList: true,
  bind({ format }, environment) {
    const matches = format && format !== 'multi-line' ? wholeMatcher(format) : undefined;
    return {
      parse: (input) => parseText(input, environment),
      check(stored) {
        try {
          if (!matches || matches(String(stored))) return;
        } catch (error) {
          if (!(error instanceof SlowMatch)) throw error;
          const message = `must match ${format}, which takes too long to test on ${quote(stored)}`;
          throw new Rejection('must_match', message, { detail: format, hint: error.hint });
        }
        throw new Rejection('must_match', `must match ${format}, but is ${quote(stored)}`, {
          detail: format,
        });
      },
    };
  },
};

/** Any single value as text. */
export function parseText(input: Value, { timeZone }: SchemaEnvironment): string {
  if (typeof input === 'string') return input;
  if (input instanceof Markup) return input.source ?? input.html;
  if (Array.isArray(input) || input instanceof Map) {
    throw new Rejection('must_be_text', `must be text, but is ${quote(input)}`, {
      hint: 'Put the text in quotes if it holds ": " or starts with a bracket.',
    });
  }
  return templateText(input, { timeZone, strict: true });
}
