/** The attributes whose value is a URL, or a list of them. */
export const URL_ATTRIBUTES: ReadonlySet<string> = new Set(
  'href src srcset imagesrcset action formaction poster cite data background manifest ping xlink:href'.split(
    ' ',
  ),
);

const SAFE_SCHEME = /^(https?|mailto|tel|sms|ftps?|geo|webcal|magnet|xmpp|ircs?|urn|tag)$/i;
const SAFE_DATA = /^data:image\/(png|gif|jpeg|webp|avif)[;,]/i;
const BLOCKED = 'about:invalid';
const NOT_IN_PATH = /[^\w/.~!$*+=@-]+/g;
/** A path from the root in which nothing needs escaping, as most URLs are. */
const PLAIN_PATH = /^\/[\w/.-]*$/;

/** How to write a value into a URL, given the static text before and after it. */
export function urlEscaper(before: string, after: string, isEncoded: boolean): (text: string) => string {
  if (/[?#]/.test(before)) return isEncoded ? keepUrl : (text) => encodeURIComponent(wellFormed(text));
  if (before === '/') return (text) => encodePath(text.replace(/^\/+/, ''));
  if (/[:/]/.test(before)) return encodePath;
  if (after.startsWith(':'))
    return (text) => (SAFE_SCHEME.test(text) || /[./]/.test(text) ? safeUrl(text) : 'about');
  return safeUrl;
}

/** A whole URL, unless its scheme could run code. */
function safeUrl(text: string): string {
  if (PLAIN_PATH.test(text)) return text;
  const url = text.trim();
  const [, scheme] = /^([^/?#]*?):/.exec(url) ?? [];
  return scheme === undefined || SAFE_SCHEME.test(scheme) || SAFE_DATA.test(url) ? keepUrl(url) : BLOCKED;
}

function keepUrl(url: string): string {
  return url.replace(/[\s"<>\\\p{Cc}]/gu, (character) => encodeURIComponent(character));
}

/** Part of a path. Slashes and what is encoded already stay. */
function encodePath(text: string): string {
  return wellFormed(text).replace(
    /%(?![0-9a-f]{2})|(?<=script|data):|[^\w%/.~!$&*+,;=:@-]+/gi,
    percentEncode,
  );
}

/** A URL inside CSS's `url(…)`. */
export function encodeCssUrl(text: string): string {
  return safeUrl(text).replace(/['(){};]/g, percentEncode);
}

/** A decoded path, such as a file's, as a URL. */
export function encodeSegments(path: string): string {
  return path.search(NOT_IN_PATH) < 0 ? path : wellFormed(path).replace(NOT_IN_PATH, percentEncode);
}

function percentEncode(text: string): string {
  return encodeURIComponent(text).replace(
    /['()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Half a surrogate pair, as `substring` can leave, would make the encoding throw. */
function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\uFFFD');
}
