/** A part of a URL without its percent-encoding, or as it is if that is broken. */
export function decodeUrl(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
