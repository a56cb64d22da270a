/** The two marks that are a decimal mark in one country and divide thousands in the next. */
export type Mark = '.' | ',';

/** What a number that a person typed says, as plain numerals. */
export type TypedNumber =
  | { plain: string; decimal: Mark | undefined; grouping: Mark | undefined }
  | { mark: Mark; asThousands: string; asFraction: string };

const ONE_MARK = /^([1-9]\d{0,2})([.,])(\d{3})$/;
const UNGROUPED = /^(\d*)(?:([.,])(\d+))?(e[+-]?\d+)?$/i;
/** In threes, or as in India in twos before the last three. */
const GROUPED = /^([1-9]\d{0,2}([., '’_])(?:(?:\d{3}\2)*|(?:\d\d,)*)\d{3})(?:([.,])(\d+))?$/;

/** Reads `1,234.5`, `1.234,5`, `1 234,5`, `−5` and their like. `1,234` has two readings. Undefined for no number. */
export function readTypedNumber(typed: string): TypedNumber | undefined {
  const [sign, text] = splitSign(plainCharacters(typed).trim());
  const [, head, mark, tail] = ONE_MARK.exec(text) ?? [];
  if (mark) {
    const asFraction = `${sign}${head}.${tail}`.replace(/\.?(?<!0)0+$/, '');
    return { mark: mark as Mark, asThousands: `${sign}${head}${tail}`, asFraction };
  }
  const [, whole, point, fraction, exponent = ''] = UNGROUPED.exec(text) ?? [];
  if (whole || fraction) {
    const plain = `${sign}${whole}${point ? `.${fraction}` : ''}${exponent}`;
    return { plain, decimal: point as Mark | undefined, grouping: undefined };
  }
  const [, grouped, divider, decimal, rest] = GROUPED.exec(text) ?? [];
  if (!grouped || divider === decimal || (divider !== ',' && grouped.includes(','))) return undefined;
  return {
    plain: `${sign}${grouped.replace(/\D/g, '')}${decimal ? `.${rest}` : ''}`,
    decimal: decimal as Mark | undefined,
    grouping: divider === '.' || divider === ',' ? divider : undefined,
  };
}

/** Full-width digits and marks, and the narrow and no-break spaces, as their ASCII kin. */
export function plainCharacters(text: string): string {
  return text.replace(/[\uFF01-\uFF5E\u00A0\u2009\u202F\u3000]/g, (char) => char.normalize('NFKC'));
}

/** Accounts put the minus after a number, or brackets around it. */
function splitSign(text: string): [sign: string, rest: string] {
  const [, ...negative] = /^(?:[-−–](.*)|(.*)[-−]|\((.*)\))$/.exec(text) ?? [];
  const rest = negative.find((part) => part !== undefined);
  return rest === undefined ? ['', text.replace(/^\+/, '')] : ['-', rest];
}
