import { CorbelError } from '../../problems/error.ts';
import { plainText, type TextStyle, templateText } from '../../values/text.ts';
import { Double, type Value } from '../../values/value.ts';
import { MAX_JSON_DEPTH } from './parse.ts';

/** Options of `stringifyJson`. */
export interface JsonStyle {
  timeZone: string;
  /** The text of one level, or a number of blanks. Without it, everything stands on one line. */
  indent?: string | number | undefined;
  /** Whole doubles as `3` and dates in ISO form, where Structr has `3.0` and its own date format. */
  strict?: boolean | undefined;
}

/** Writes a value as JSON. Bytes become Base64, and numbers that JSON lacks become null. */
export function stringifyJson(value: Value, { timeZone, indent = '', strict = false }: JsonStyle): string {
  const style = { timeZone, strict };
  const step = typeof indent === 'number' ? ' '.repeat(indent) : indent;
  const colon = step ? ': ' : ':';

  const lineAt = (depth: number): string => (step ? `\n${step.repeat(depth)}` : '');

  const write = (item: Value, depth: number): string => {
    const isList = Array.isArray(item);
    if (!isList && !(item instanceof Map)) return scalar(item, style);
    if (depth >= MAX_JSON_DEPTH) throw tooDeep();
    const line = lineAt(depth + 1);
    // Appending copies nothing, while `join` would copy a long text once for each level above it.
    let members = '';
    if (isList) for (const member of item) members += (members && ',') + line + write(member, depth + 1);
    else {
      for (const [key, member] of item)
        members += (members && ',') + line + quoted(key) + colon + write(member, depth + 1);
    }
    if (members) members += lineAt(depth);
    return isList ? `[${members}]` : `{${members}}`;
  };

  return write(value, 0);
}

/** Keys and most values are short words, for which a test is cheaper than a call of `JSON.stringify`. */
function quoted(text: string): string {
  return text.length < 40 && /^[\w :.+-]*$/.test(text) ? `"${text}"` : JSON.stringify(text);
}

function scalar(value: Value, style: TextStyle): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'number') return Number.isFinite(value) ? plainText(value, style) : 'null';
  if (value === null || typeof value !== 'object') return String(value);
  if (value instanceof Double) return plainText(value, style);
  if (value instanceof Uint8Array) return `"${Buffer.from(value).toString('base64')}"`;
  return JSON.stringify(templateText(value, style));
}

function tooDeep(): CorbelError {
  return new CorbelError('too-deep', `the value is nested more than ${MAX_JSON_DEPTH} levels deep`, {
    hint: 'Look for a list or object that contains itself.',
  });
}
