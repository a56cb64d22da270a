import { compileJavaRegex } from '../../formats/java-regex.ts';
import { templateText } from '../../values/text.ts';
import { Markup, type Value } from '../../values/value.ts';
import { type PropertyType, quote, Rejection, type SchemaEnvironment } from './property-type.ts';

export const stringType: PropertyType = {
  name: 'String',
  hasList: true,
  bind({ format }, environment) {
    const pattern = format && format !== 'multi-line' ? compileJavaRegex(format, { whole: true }) : undefined;
    return {
      parse: (input) => parseText(input, environment),
      check(stored) {
        if (!pattern || pattern.test(String(stored))) return;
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
