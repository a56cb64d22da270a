import { replaceByJavaRegex, splitByJavaRegex } from '../../formats/java-regex.ts';
import type { Topic } from '../function.ts';
import { withinTime } from '../limits.ts';
import { identityOf } from './identity.ts';
import { isText, softly } from './plain-arguments.ts';

const SEPARATORS = '[,;\\s]+';
const EMAIL = /^[\w+&*-]+(?:\.[\w+&*-]+)*@(?:[a-zA-Z0-9-]+\.)+[a-zA-Z]{2,}$/;

/** Searching, splitting and testing text. */
export const matchingTopic: Topic = {
  title: 'Searching and splitting text',
  functions: [
    {
      name: 'indexOf',
      params: 'text, part',
      returns: 'Integer',
      summary: 'Where the part first occurs in the text, counting from 0, or -1.',
      onNull: 'empty',
      run: (scope, text, part) => scope.text(text).indexOf(scope.text(part)),
    },
    {
      name: 'contains',
      params: 'textOrList, part',
      returns: 'Boolean',
      summary:
        "Whether a text has another in it, in the same letter case, or a list has that element. In a list, `4` is not `'4'`.",
      run(scope, whole, part) {
        if (!Array.isArray(whole))
          return isText(whole) && isText(part) && scope.text(whole).includes(scope.text(part));
        const wanted = identityOf(part);
        return part !== null && whole.some((item) => identityOf(item) === wanted);
      },
    },
    {
      name: 'startsWith',
      params: 'textOrList, prefix',
      returns: 'Boolean',
      summary:
        "Whether a text begins with the prefix, or a list has it as its first element. Null counts as the text `'null'`.",
      run(scope, whole, prefix) {
        if (!Array.isArray(whole))
          return scope.text(whole ?? 'null').startsWith(scope.text(prefix ?? 'null'));
        return whole.length > 0 && identityOf(whole[0] ?? null) === identityOf(prefix);
      },
    },
    {
      name: 'endsWith',
      params: 'text, suffix',
      returns: 'Boolean',
      summary: 'Whether the text ends with the suffix.',
      onNull: 'usage',
      run: (scope, text, suffix) => scope.text(text).endsWith(scope.text(suffix)),
    },
    {
      name: 'strReplace',
      params: 'text, regex, replacement',
      returns: 'String',
      summary:
        'The text with every match of a Java regular expression replaced. In the replacement, `$0` is the match, `$1` or `${name}` a group, and a backslash protects the next character.',
      onNull: 'null',
      run(scope, text, regex, replacement) {
        const texts = [scope.text(text), scope.text(regex), scope.text(replacement)] as const;
        return softly(null, () => withinTime(scope, (left) => replaceByJavaRegex(...texts, left)));
      },
    },
    {
      name: 'split',
      params: 'text, separator?',
      returns: 'String[]',
      summary:
        'The pieces between the occurrences of a literal separator; an empty piece is kept only at the end. Without a separator, the text is split at commas, semicolons and white space.',
      onNull: 'null',
      run(scope, value, separator = null) {
        const text = scope.text(value);
        if (separator === null) return withinTime(scope, (left) => splitByJavaRegex(text, SEPARATORS, left));
        const mark = scope.text(separator);
        if (text === '' || mark === '') return [...text];
        return text.split(mark).filter((piece, index, all) => piece !== '' || index === all.length - 1);
      },
    },
    {
      name: 'splitRegex',
      params: 'text, regex?',
      returns: 'String[]',
      summary:
        'The pieces between the matches of a Java regular expression, without the empty ones at the end. The default is that of `split`.',
      onNull: 'empty',
      run: (scope, text, regex = SEPARATORS) =>
        withinTime(scope, (left) => splitByJavaRegex(scope.text(text), scope.text(regex), left)),
    },
    {
      name: 'isValidEmail',
      params: 'text',
      returns: 'Boolean',
      summary:
        'Whether the text has the form of an e-mail address: ASCII only, with a host that has a dot and ends in at least two letters.',
      onNull: 'usage',
      run: (scope, text) => EMAIL.test(scope.text(text)),
    },
    {
      name: 'isValidUuid',
      params: 'text',
      returns: 'Boolean',
      summary: 'Whether the value is a text in the form of an id: 32 hexadecimal digits without dashes.',
      run: (_scope, text) => typeof text === 'string' && /^[0-9a-f]{32}$/i.test(text),
    },
  ],
};
