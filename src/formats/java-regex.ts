import { CorbelError } from '../problems/error.ts';
import { translate } from './java-regex/translate.ts';
import { memoize } from './memo.ts';
import { MATCH_TIME, matchInTime } from './regex-time.ts';

const translationOf = memoize(translate);

/** Compiles a regular expression in Java's syntax, or throws a `CorbelError`. `whole` must match all the text. */
export function compileJavaRegex(
  source: string,
  options: { whole?: boolean; global?: boolean } = {},
): RegExp {
  const { source: body, flags } = translationOf(source);
  return new RegExp(options.whole ? `^(?:${body})$` : body, options.global ? `g${flags}` : flags);
}

/** A test of whether all of a text matches. Like the functions below, it throws a `SlowMatch` after its time. */
export const wholeMatcher = memoize((source: string) => {
  const regex = compileJavaRegex(source, { whole: true });
  const written = { source: regex.source, flags: regex.flags };
  return (text: string, milliseconds = MATCH_TIME): boolean =>
    matchInTime(written, text, milliseconds, () => regex.test(text));
});

/** Replaces every match. In the replacement, `$1` and `${name}` insert groups and a backslash quotes. */
export function replaceByJavaRegex(
  text: string,
  source: string,
  replacement: string,
  milliseconds = MATCH_TIME,
): string {
  return matchInTime(translationOf(source), text, milliseconds, () => replaceAll(text, source, replacement));
}

/** Splits as Java does: groups are not inserted, and empty pieces at the end are dropped. */
export function splitByJavaRegex(text: string, source: string, milliseconds = MATCH_TIME): string[] {
  return matchInTime(translationOf(source), text, milliseconds, () => split(text, source));
}

function replaceAll(text: string, source: string, replacement: string): string {
  const { groups } = translationOf(source);
  let parts: Replacement | undefined;
  let [result, end] = ['', 0];
  for (const match of text.matchAll(compileJavaRegex(source, { global: true }))) {
    parts ??= readReplacement(replacement, groups);
    result += text.slice(end, match.index);
    for (const part of parts) result += typeof part === 'string' ? part : part(match);
    end = match.index + match[0].length;
  }
  return result + text.slice(end);
}

function split(text: string, source: string): string[] {
  const pieces: string[] = [];
  let end = 0;
  for (const match of text.matchAll(compileJavaRegex(source, { global: true }))) {
    if (match.index + match[0].length === 0) continue;
    pieces.push(text.slice(end, match.index));
    end = match.index + match[0].length;
  }
  if (pieces.length === 0) return [text];
  pieces.push(text.slice(end));
  return pieces.slice(0, pieces.findLastIndex(Boolean) + 1);
}

type Replacement = (string | ((match: RegExpExecArray) => string))[];

function readReplacement(replacement: string, groups: string[]): Replacement {
  const tokens = replacement.matchAll(/\\([\s\S])|\$(\d+)|\$\{(\w+)\}|[^\\$]+|[\\$]/g);
  return Array.from(tokens).flatMap(([token, quoted, digits, named]): Replacement => {
    if (quoted !== undefined || !/^[\\$]/.test(token)) return [quoted ?? token];
    // Digits belong to the group's number only as far as there is such a group.
    let length = digits?.length ?? 0;
    while (length > 1 && Number(digits?.slice(0, length)) > groups.length) length--;
    const [number, rest = ''] = [Number(digits?.slice(0, length)), digits?.slice(length)];
    if (number === 0) return [(match) => match[0], rest];
    const name = named ?? groups[number - 1];
    if (name && groups.includes(name)) return [(match) => match.groups?.[name] ?? '', rest];
    throw new CorbelError('bad-regex', `"${token}" in the replacement "${replacement}" names no group`, {
      hint: 'To insert a dollar sign or a backslash, put a backslash before it.',
    });
  });
}
