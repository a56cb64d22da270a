import type { Options } from './definitions.ts';
import type { OptionVerdict } from './option-verdict.ts';
import { parseFlag } from './property-types/boolean.ts';

/** A row of an options table as it is being edited: its key may be blank or repeated. */
export interface OptionRow {
  key: string;
  value: string;
  overridable?: boolean;
}

/** Judges each row of one table. For an assignment's table, `inherited` is that of its definition. */
export function judgeOptions(rows: OptionRow[], inherited: OptionRow[] | Options = []): OptionVerdict[] {
  const above = Array.isArray(inherited) ? inherited : optionRows(inherited);
  const keys = rows.map((row) => optionKey(row.key));
  return rows.map((row) => {
    const key = optionKey(row.key);
    const base = above.find((other) => optionKey(other.key) === key);
    const isLocked = base?.overridable === false;
    const fault = faultOf(row, keys.indexOf(key) !== keys.lastIndexOf(key), base);
    if (fault) return { state: 'invalid', isLocked, fault, message: MESSAGES[fault](key) };
    if (!isLocked) return { state: 'valid', isLocked, fault, message: null };
    return { state: 'notOverridable', isLocked, fault, message: `the option ${key} is not overridable` };
  });
}

const MESSAGES = {
  blankKey: () => 'an option needs a key',
  repeatedKey: (key: string) => `the option ${key} is given twice`,
  blankValue: (key: string) => `the option ${key} has no value`,
  sameValue: (key: string) => `the option ${key} has this value in the definition already`,
};

function faultOf(row: OptionRow, isRepeated: boolean, base: OptionRow | undefined): OptionVerdict['fault'] {
  if (!row.key.trim()) return 'blankKey';
  if (isRepeated) return 'repeatedKey';
  if (!row.value.trim()) return 'blankValue';
  return base && optionText(base.value) === optionText(row.value) ? 'sameValue' : null;
}

/** A key as options are kept under it. */
export function optionKey(key: string): string {
  return key.trim().toUpperCase();
}

/** A value in the form for comparing, where `true` and `false` are fleXive's `1` and `0`. */
export function optionText(value: string): string {
  return value
    .trim()
    .replace(/^true$/i, '1')
    .replace(/^false$/i, '0');
}

/** Options as the rows of a table. */
export function optionRows(options: Options = {}): Required<OptionRow>[] {
  return Object.entries(options).map(([key, { value, overridable }]) => ({ key, value, overridable }));
}

/** The options that hold for an assignment: its own, unless the definition locks them, and the definition's. */
export function effectiveOptions(inherited: Options | undefined, own: Options = {}): Options {
  const allowed = Object.entries(own).filter(([key]) => inherited?.[key]?.overridable !== false);
  return { ...inherited, ...Object.fromEntries(allowed) };
}

/** Whether an option such as `MULTILANG` is switched on. */
export function isOptionOn(options: Options | undefined, key: string): boolean {
  return parseFlag(options?.[key]?.value ?? '') === true;
}
