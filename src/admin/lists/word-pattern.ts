const ACCENTS = /[\u0300-\u036f]/g;
/** The accented letters of Latin, Greek and Cyrillic, by their plain letter. */
const VARIANTS = new Map<string, string>();
for (let code = 0xc0; code < 0x2000; code++) {
  const letter = String.fromCharCode(code);
  const plain = withoutAccents(letter);
  if (plain !== letter) VARIANTS.set(plain, (VARIANTS.get(plain) ?? '') + letter);
}

/** Finds a word in any case and with any accents. That way, the texts that are searched need not be copied. */
export function wordPattern(word: string): RegExp {
  const parts = [...withoutAccents(word.toLowerCase())].map((letter) => {
    const escaped = `\\u{${letter.codePointAt(0)?.toString(16)}}`;
    return `[${escaped}${VARIANTS.get(letter) ?? ''}]`;
  });
  return new RegExp(parts.join(`${ACCENTS.source}*`), 'iu');
}

function withoutAccents(text: string): string {
  return text.normalize('NFD').replace(ACCENTS, '').normalize();
}
