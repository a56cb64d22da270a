import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeSegments, urlEscaper } from '../../src/render/escape/url.ts';
import { decodePath } from '../../src/render/urls/address.ts';
import { mapLinks } from '../../src/render/urls/scan-links.ts';

const text = fc.string({ unit: fc.constantFrom(..."ab_/.-/ab:?#é <>'=&") });
const check = (holds) => fc.assert(fc.property(text, holds), { seed: 1, numRuns: 500 });

// In each, a harmless addition takes the same text past the fast path.

test('a bare link is mapped like any other tag', () => {
  const page = (url, gap) =>
    `<A HREF="${url}"${gap}>x</a><!-- <a href="/c"> --><script>'<a href="/s">'</script><a href="/z"${gap}>`;
  const map = (url) => (url.length % 2 ? url : `/base${url}`);
  check((url) => {
    expect(mapLinks(page(url, ''), map)).toBe(mapLinks(page(url, ' '), map).replace(/" >(?=x<|$)/g, '">'));
  });
  expect(mapLinks(page('/a', ''), map)).toContain('<!-- <a href="/c"> --><script>\'<a href="/s">\'');
});

test('a plain path is encoded, decoded and escaped like any other', () => {
  const escapeUrl = urlEscaper('', '', false);
  check((rest) => {
    const path = `/${rest}x`;
    expect(`${encodeSegments(path)}%20`).toBe(encodeSegments(`${path} `));
    expect(`${decodePath(path)} `).toBe(decodePath(`${path}%20`));
    expect(escapeUrl(path)).toBe(escapeUrl(`${path} `));
  });
});
