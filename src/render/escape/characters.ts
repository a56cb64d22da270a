const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function replaceWithEntities(characters: RegExp): (text: string) => string {
  const any = new RegExp(characters.source);
  const toEntity = (character: string): string => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
  return (text) => (any.test(text) ? text.replace(characters, toEntity) : text);
}

export const escapeText = replaceWithEntities(/[&<>]/g);
export const escapeAttribute = replaceWithEntities(/[&<>"']/g);
/** Structr always writes double quotes, and leaves the apostrophe. */
export const escapeDoubleQuoted = replaceWithEntities(/[&<>"]/g);
export const escapeUnquoted = replaceWithEntities(/[&<>"'`=\s]/g);
/** For text whose ampersands already start entities. */
export const escapeAllButAmpersand = replaceWithEntities(/[<>"']/g);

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
