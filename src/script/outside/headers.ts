import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';

/** A text as the name of a header or cookie. Throws if it cannot be one. */
export function headerName(name: string, of: 'header' | 'cookie' = 'header'): string {
  if (/^[\w!#$%&'*+.^`|~-]+$/.test(name)) return name;
  throw new CorbelError('bad-header', `${quote(name)} cannot be the name of a ${of}`, {
    hint: 'Use letters, digits and "-".',
  });
}

/** A text that stays one header. Throws for a line break, without quoting what may be a credential. */
export function singleLine(name: string, value: string): string {
  if (!/[\p{Cc}\p{Zl}\p{Zp}]/u.test(value.replaceAll('\t', ' '))) return value;
  throw new CorbelError('bad-header', `the header ${name} cannot hold a line break or control character`);
}

/** A text as the value of an HTTP header. What lies outside of Latin-1 is percent-encoded. */
export function headerValue(name: string, value: string): string {
  return singleLine(name, value).replace(/[\u0100-\u{10ffff}]+/gu, percentEncoded);
}

/** All UTF-8 bytes of a text as `%XX`. */
export function percentEncoded(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}
