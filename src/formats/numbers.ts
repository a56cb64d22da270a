export { formatNumber } from './numbers/format.ts';
export { parseNumber } from './numbers/parse.ts';
