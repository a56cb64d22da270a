import { parseIsoDate } from '../../formats/dates.ts';
import { double, integer, toNumber, type Value, type ValueMap } from '../../values/value.ts';
import type { Route } from '../tree.ts';

/** A route's pattern, ready to match paths. */
export class Pattern {
  readonly route: Route;
  /** The placeholders, in order. */
  readonly names: string[];
  /** Whether this is one of Structr's page paths. */
  readonly isLoose: boolean;
  readonly #segments: (string | { test: RegExp; count: number })[];
  /** The path's fixed texts, with the name of a placeholder between each two. */
  readonly #pieces: string[];

  constructor(route: Route) {
    this.route = route;
    this.isLoose = route.parameters !== undefined;
    const placeholder = this.isLoose ? /\{([a-z][A-Za-z0-9]+)\}/ : /\{([A-Za-z_]\w*)\}/;
    const segments = segmentsOf(route.pattern).map((segment) => segment.split(placeholder));
    this.names = segments.flatMap((pieces) => pieces.filter((_piece, index) => index % 2 === 1));
    this.#pieces = `/${segmentsOf(route.pattern).join('/')}`.split(placeholder);
    this.#segments = segments.map((pieces) => {
      if (pieces.length === 1) return pieces.join('');
      const source = pieces.map((piece, index) => (index % 2 ? '(.+?)' : piece.replace(/[^\w]/g, '\\$&')));
      return { test: new RegExp(`^${source.join('')}$`), count: (pieces.length - 1) / 2 };
    });
  }

  /** Sorts patterns with fixed text before those with a placeholder at the same place. */
  get specificity(): string {
    const rank = (segment: string): string =>
      !segment.includes('{') ? 'a' : /^\{\w+\}$/.test(segment) ? 'c' : 'b';
    return segmentsOf(this.route.pattern).map(rank).join('');
  }

  /** The placeholders' values if the path matches. */
  match(segments: string[], timeZone: string): ValueMap | undefined {
    if (!this.isLoose && segments.length !== this.#segments.length) return undefined;
    const texts: (string | undefined)[] = [];
    for (const [index, wanted] of this.#segments.entries()) {
      const segment = segments[index] ?? '';
      if (typeof wanted === 'string') {
        if (segment !== wanted) return undefined;
        continue;
      }
      const found = wanted.test.exec(segment);
      if (!found && !this.isLoose) return undefined;
      texts.push(...(found?.slice(1) ?? new Array<undefined>(wanted.count)));
    }
    return new Map(
      this.names.map((name, index) => {
        const { valueType, defaultValue } = this.route.parameters?.[index] ?? {};
        return [name, convert(texts[index], valueType, timeZone) ?? (defaultValue || null)];
      }),
    );
  }

  /** The path with these values for the placeholders. */
  fill(textOf: (name: string) => string): string {
    return this.#pieces.reduce((path, piece, index) => path + (index % 2 ? textOf(piece) : piece));
  }
}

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

function convert(text: string | undefined, valueType: string | undefined, timeZone: string): Value {
  if (text === undefined) return null;
  const number = toNumber(text);
  switch (valueType) {
    case 'Integer':
    case 'Long':
      if (/^-?\d+$/.test(text)) return integer(BigInt(text));
      return number === null ? null : Math.trunc(number);
    case 'Double':
    case 'Float':
      return number === null ? null : double(number);
    case 'Boolean':
      return text.toLowerCase() === 'true';
    case 'Date': {
      const iso = parseIsoDate(text, timeZone);
      return iso && new Date(iso.time);
    }
    default:
      return text;
  }
}
