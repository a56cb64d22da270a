export * from '../../formats/entities.ts';

/** XML has no way to write most control characters, so they are left out. */
export function xmlCharacters(text: string): string {
  return text.replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '');
}

/** The inside of a JSON string. */
export function escapeJsonString(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

/** Text for the inside of any kind of JavaScript string, with nothing that could end a `script` element. */
export function escapeScriptString(text: string): string {
  return escapeJsonString(text).replace(/\\"|\\.|[<>&'`$\u2028\u2029]/g, (found) =>
    found.length === 1 || found === '\\"' ? unicodeEscape(found.slice(-1)) : found,
  );
}

/** JSON that may stand in a `script` element. These characters occur only inside its strings. */
export function scriptSafeJson(json: string): string {
  return json.replace(/[<>&'`$\u2028\u2029]/g, unicodeEscape);
}

/** Text that stays inert in a regular expression, a comment, or wherever else in a script it may be. */
export function escapeEverySymbol(text: string): string {
  return text.replace(/[^\w ]/g, unicodeEscape);
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

const CSS_FUNCTION = /^(rgba?|hsla?|hwb|(ok)?l(ab|ch)|calc|var)\([\w\s#%.,+/-]*\)$/;

/** One CSS value, which can neither end its declaration nor load anything. */
export function escapeCss(text: string): string {
  if (CSS_FUNCTION.test(text)) return text;
  return text.replace(
    /[^\w #%.,+/\-\u00A0-\uFFFF]/g,
    (character) => `\\${character.charCodeAt(0).toString(16)} `,
  );
}
