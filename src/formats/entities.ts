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

/** For text between tags. */
export const escapeText = replaceWithEntities(/[&<>]/g);
/** For a value in either kind of quotes. */
export const escapeAttribute = replaceWithEntities(/[&<>"']/g);
/** Structr always writes double quotes, and leaves the apostrophe. */
export const escapeDoubleQuoted = replaceWithEntities(/[&<>"]/g);
/** For a value without quotes. */
export const escapeUnquoted = replaceWithEntities(/[&<>"'`=\s]/g);
/** For text whose ampersands already start entities. */
export const escapeAllButAmpersand = replaceWithEntities(/[<>"']/g);
