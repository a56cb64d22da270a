/** Signs that Windows-1252 has where other code pages have letters. */
const SIGNS = '‚ƒ„†‡ˆ‰‹›˜¡¢£¤¥¦§¨¬¯±³¶¸¹¼½¾¿÷';

const UNLIKELY = new RegExp(
  [
    // Bytes that Windows-1252 leaves unassigned.
    '[\\x80-\\x9F]',
    // Central European, Mac and DOS letters, inside a word.
    `[a-zß-öø-ÿ][${SIGNS}ŠŽŸŒ]+[a-zß-öø-ÿ]`,
    // Cyrillic, Greek, Hebrew, Arabic and East Asian words, which have no ASCII in them.
    `(?!(.)\\1\\1)[${SIGNS}À-ÿ]{4}`,
    '(?!.?(.)\\2)[^\\0-\\x7F\\s]{6}',
    // Katakana in Shift JIS.
    'ƒ.ƒ',
  ].join('|'),
);

/** Where a text that was read as Windows-1252 shows that it is in another code page, if it does. */
export function findGarbling(text: string): number | undefined {
  return UNLIKELY.exec(text)?.index;
}

/** The word around a place in a text, quoted, for a person to judge its spelling by. */
export function quoteWordAt(text: string, offset: number): string {
  const before = /[^\s,;:"'<>]*$/.exec(text.slice(Math.max(offset - 20, 0), offset))?.[0] ?? '';
  const after = /^.[^\s,;:"'<>]*/.exec(text.slice(offset, offset + 20))?.[0] ?? '';
  return `"${(before + after).replace(/\p{Cc}/gu, '\uFFFD')}"`;
}
