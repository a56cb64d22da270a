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

  const wrap = (open: string, members: string[], close: string, depth: number): string => {
    if (!step || members.length === 0) return open + members.join(',') + close;
    const margin = `\n${step.repeat(depth)}`;
    return open + margin + step + members.join(`,${margin}${step}`) + margin + close;
  };

  const write = (item: Value, depth: number): string => {
    if (!Array.isArray(item) && !(item instanceof Map)) return scalar(item, style);
    if (depth >= MAX_JSON_DEPTH) throw tooDeep();
    const inner = (member: Value): string => write(member, depth + 1);
    if (Array.isArray(item)) return wrap('[', item.map(inner), ']', depth);
    const members = Array.from(item, ([key, member]) => JSON.stringify(key) + colon + inner(member));
    return wrap('{', members, '}', depth);
  };

  return write(value, 0);
}

function scalar(value: Value, style: TextStyle): string {
  if (typeof value === 'string') return JSON.stringify(value);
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
