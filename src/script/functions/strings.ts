import { randomInt } from 'node:crypto';
import { randomId } from '../../graph/ids.ts';
import { toList } from '../../values/value.ts';
import { BadArguments, SoftFailure, type Topic } from '../function.ts';
import { wholeArgument } from './plain-arguments.ts';
import {
  abbreviate,
  capitalize,
  eachText,
  slugify,
  stripHtml,
  textFunction,
  titleize,
  trim,
} from './text.ts';

const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const MAX_RANDOM_LENGTH = 1_000_000;

/** Making and reshaping text. */
export const stringsTopic: Topic = {
  title: 'Text',
  functions: [
    textFunction('upper', 'The text in upper case.', (text) => text.toUpperCase()),
    textFunction('lower', 'The text in lower case.', (text) => text.toLowerCase()),
    textFunction(
      'capitalize',
      'The text with a capital first character. The rest is left as it is.',
      capitalize,
    ),
    {
      name: 'titleize',
      params: "text, separators = ' '",
      returns: 'String',
      summary:
        'The words of the text, capitalized and joined by single blanks. Each character of `separators` ends a word.',
      run: (scope, text, separators = null) => titleize(scope.text(text), scope.text(separators ?? ' ')),
    },
    {
      name: 'trim',
      params: 'text',
      summary:
        'The text without blanks and control characters at its ends. A list gives a list of trimmed texts.',
      onNull: 'null',
      run: (scope, text) => eachText(scope, text, trim),
    },
    {
      name: 'length',
      params: 'text',
      returns: 'Integer',
      summary: 'The length of a text in UTF-16 units. For a list, use `size`.',
      onNull: 'null',
      run(scope, text) {
        const result = scope.text(text).length;
        if (!Array.isArray(text)) return result;
        throw new SoftFailure('wrong-argument', 'length() measures text, not a list', {
          result,
          hint: 'Use size().',
        });
      },
    },
    {
      name: 'concat',
      params: 'values…',
      returns: 'String',
      summary:
        'The texts of all arguments, one after the other. A list adds each of its elements, and null adds nothing.',
      run: (scope, ...values) =>
        values.flatMap(toList).reduce<string>((text, value) => text + scope.text(value), ''),
    },
    {
      name: 'join',
      params: 'list, separator',
      returns: 'String',
      summary:
        "The texts of a list's elements with the separator between them. Anything but a list gives `''`.",
      onNull: 'empty',
      run: (scope, list, separator) =>
        Array.isArray(list) ? list.map((item) => scope.text(item)).join(scope.text(separator)) : '',
    },
    {
      name: 'substring',
      params: 'text, start, length?',
      returns: 'String',
      summary:
        "Up to `length` characters from position `start`, which counts from 0; without a length, all the rest. A start outside the text gives `''`.",
      onNull: 'empty',
      run(scope, text, start, length = Number.POSITIVE_INFINITY) {
        const [from, count] = [wholeArgument(start), wholeArgument(length)];
        return from < 0 || count < 0 ? '' : scope.text(text).slice(from, from + count);
      },
    },
    {
      name: 'abbr',
      params: "text, max, tail = '…'",
      returns: 'String',
      summary:
        'The text if it has at most `max` characters. A longer one is cut at the last blank within the first `max` and gets the tail.',
      run(scope, text, max, tail = null) {
        if (text === null) return '';
        if (max === null) throw new BadArguments('max is null');
        return abbreviate(scope.text(text), wholeArgument(max), scope.text(tail ?? '…'));
      },
    },
    {
      name: 'clean',
      params: 'text',
      summary:
        'The text as a part of a URL: lower-case ASCII with dashes between words, and umlauts spelled out. A list gives a list of these.',
      onNull: 'null',
      run: (scope, text) => eachText(scope, text, slugify),
    },
    {
      name: 'stripHtml',
      params: 'text',
      returns: 'String',
      summary:
        'The text without its tags. In a Markdown property or other markup, entities are decoded too; in plain text they stay.',
      onNull: 'null',
      run: stripHtml,
    },
    {
      name: 'random',
      params: 'length',
      returns: 'String',
      summary: 'That many random ASCII letters and digits, fit for use as a secret.',
      onNull: 'null',
      run(_scope, count) {
        const length = wholeArgument(count);
        if (length > MAX_RANDOM_LENGTH) throw new BadArguments(`the most is ${MAX_RANDOM_LENGTH} characters`);
        return Array.from({ length }, () => ALPHANUMERIC[randomInt(ALPHANUMERIC.length)]).join('');
      },
    },
    {
      name: 'randomUuid',
      params: '',
      returns: 'String',
      summary: 'A new random id of 32 hexadecimal digits.',
      run: () => randomId(),
    },
  ],
};
