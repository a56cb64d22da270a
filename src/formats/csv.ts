import { CorbelError } from '../problems/error.ts';

/** The marks of a CSV text. */
export interface CsvDialect {
  delimiter: string;
  /** Empty for none. */
  quote: string;
  lineEnd: string;
}

const CONTROLS = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }));

/**
 * Reads the CSV of Structr's functions, without its empty lines. It has both doubled quotes and backslash
 * escapes, also outside of quotes, which CSV libraries do not offer together.
 */
export function readCsv(text: string, dialect: CsvDialect): string[][] {
  const [delimiter, quote, lineEnd] = [
    pattern(dialect.delimiter),
    pattern(dialect.quote),
    pattern(dialect.lineEnd),
  ];
  const tokens = new RegExp(`(\\\\[^])|(${quote})|(${delimiter})|(\\r\\n|${lineEnd}|[\\r\\n])|\\w+|[^]`, 'g');
  const rows: string[][] = [];
  let row: string[] = [];
  let field = newField();
  const endField = (endsRow: boolean): void => {
    const isBlankLine = endsRow && row.length === 0 && field.state === 'plain' && field.text === '';
    if (!isBlankLine) row.push(field.text);
    if (endsRow && !isBlankLine) rows.push(row);
    if (endsRow) row = [];
    field = newField();
  };
  for (const [token, escaped, isQuote, isDelimiter, isLineEnd] of text
    .replace(/^\uFEFF/, '')
    .matchAll(tokens)) {
    if (escaped) append(field, resolveEscape(escaped, dialect));
    else if (isQuote) takeQuote(field, token);
    else if (field.state === 'open') append(field, token);
    else if (isDelimiter || isLineEnd) endField(!isDelimiter);
    else if (token.trim() !== '') append(field, token);
    else if (field.text !== '') field.blanks += token;
  }
  if (field.state === 'open')
    throw new CorbelError('bad-csv', `a quote in CSV row ${rows.length + 1} is not closed`);
  endField(true);
  return rows;
}

/** One row with its line end. Every field is quoted; quotes and line breaks in it get a backslash. */
export function writeCsvRow(fields: string[], dialect: CsvDialect): string {
  const { delimiter, quote, lineEnd } = dialect;
  // A backslash is doubled only where it would be read as an escape.
  const special = new RegExp(`\\r\\n|[\\r\\n]|${pattern(quote)}|\\\\(?=([^]?))`, 'g');
  const protect = (match: string, next: string | undefined): string => {
    if (next === undefined) return match === quote ? `\\${quote}` : '\\n';
    return resolveEscape(match + next, dialect) === match + next ? match : '\\\\';
  };
  return fields.map((field) => quote + field.replace(special, protect) + quote).join(delimiter) + lineEnd;
}

interface Field {
  text: string;
  /** White space outside of quotes, which counts only if more text follows. */
  blanks: string;
  state: 'plain' | 'open' | 'closed';
}

function newField(): Field {
  return { text: '', blanks: '', state: 'plain' };
}

function append(field: Field, text: string): void {
  field.text += field.blanks + text;
  field.blanks = '';
}

function takeQuote(field: Field, quote: string): void {
  if (field.state === 'open') field.state = 'closed';
  else {
    if (field.state === 'closed' || field.text !== '') append(field, quote);
    if (field.state === 'closed' || field.text === '') field.state = 'open';
  }
}

/** A backslash before an ordinary character is itself ordinary. */
function resolveEscape(escaped: string, { delimiter, quote, lineEnd }: CsvDialect): string {
  const char = escaped.slice(1);
  return CONTROLS.get(char) ?? (`\\\r\n${delimiter}${quote}${lineEnd}`.includes(char) ? char : escaped);
}

function pattern(mark: string): string {
  return mark.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') || '(?!)';
}
