export { type JsonReading, parseJson } from './json/parse.ts';
export { type JsonStyle, stringifyJson } from './json/stringify.ts';
