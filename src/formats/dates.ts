export { formatDate } from './dates/format.ts';
export { formatIsoDate, type IsoDate, parseIsoDate } from './dates/iso.ts';
export { parseDate } from './dates/parse.ts';
export { checkDatePattern, type DateOptions, STRUCTR_DATE_PATTERN } from './dates/pattern.ts';
