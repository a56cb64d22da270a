import { CorbelError } from '../../../problems/error.ts';

const DECIMAL_COMMA = /^[+-]?(\d+|[1-9]\d{0,2}([. \u00A0\u202F']\d{3})+),\d+$/;
/** One mark before three digits: a thousand in one country and a fraction in the next. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const ROUNDED = /^[+-]?\d[.,]\d+E\+\d+$/;

/** Whether some number of a column can only be read with a decimal comma. */
export function hasDecimalCommas(numbers: string[]): boolean {
  return numbers.some((text) => DECIMAL_COMMA.test(text) && !AMBIGUOUS.test(text));
}

/** A fraction as a cell holds it, in a form that cannot be taken for thousands. */
export function fractionText(value: number, decimalCommas: boolean): string {
  const text = AMBIGUOUS.test(`${value}`) ? `${value}0` : `${value}`;
  return decimalCommas && !text.includes('e') ? text.replace('.', ',') : text;
}

/** A number as a spreadsheet wrote it, in the form that the schema reads. Throws where that would be a guess. */
export function plainNumber(
  text: string,
  { isWhole, decimalCommas }: { isWhole: boolean; decimalCommas: boolean },
): string {
  if (decimalCommas && DECIMAL_COMMA.test(text)) return text.replace(/[^\d,+-]/g, '').replace(',', '.');
  if (AMBIGUOUS.test(text) && (isWhole || decimalCommas || text.includes(','))) {
    const [thousands, fraction] = [text.replace(/[.,]/, ''), text.replace(',', '.').replace(/\.?0+$/, '')];
    throw new CorbelError('ambiguous-number', `"${text}" may mean ${thousands} or ${fraction}`, {
      hint: 'Write numbers without a thousands separator, and with one kind of decimal mark.',
    });
  }
  if (isWhole && ROUNDED.test(text)) {
    throw new CorbelError('rounded-number', `"${text}" has lost digits in a spreadsheet`, {
      hint: 'Format the column as text, and export it again.',
    });
  }
  return text;
}
