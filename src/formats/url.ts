/** A part of a URL without its percent-encoding, or as it is if that is broken. */
export function decodeUrl(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** The names in a path, without empty ones. */
export function segmentsOf(path: string): string[] {
  // Each link of each page comes through here, and `split` with `filter` takes several times as long.
  const segments: string[] = [];
  for (let start = 0; start < path.length; ) {
    const slash = path.indexOf('/', start);
    const end = slash < 0 ? path.length : slash;
    if (end > start) segments.push(path.slice(start, end));
    start = end + 1;
  }
  return segments;
}
