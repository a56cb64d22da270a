import { parseIsoDate } from '../../formats/dates.ts';
import { segmentsOf } from '../../formats/url.ts';
import { double, integer, toNumber, type Value, type ValueMap } from '../../values/value.ts';
import type { Route } from '../tree.ts';

const LINE_END = /[\n\r\u2028\u2029]/;

/** A route's pattern, ready to match paths. */
export class Pattern {
  readonly route: Route;
  /** The placeholders, in order. */
  readonly names: string[];
  /** Whether this is one of Structr's page paths. */
  readonly isLoose: boolean;
  /** A segment with placeholders is the list of the fixed texts around them. */
  readonly #segments: (string | string[])[];
  /** The path's fixed texts, with the name of a placeholder between each two. */
  readonly #pieces: string[];

  constructor(route: Route) {
    this.route = route;
    this.isLoose = route.parameters !== undefined;
    const placeholder = this.isLoose ? /\{([a-z][A-Za-z0-9]+)\}/ : /\{([A-Za-z_]\w*)\}/;
    const segments = segmentsOf(route.pattern).map((segment) => segment.split(placeholder));
    this.names = segments.flatMap((pieces) => pieces.filter((_piece, index) => index % 2 === 1));
    this.#pieces = `/${segmentsOf(route.pattern).join('/')}`.split(placeholder);
    this.#segments = segments.map((pieces) =>
      pieces.length === 1 ? pieces.join('') : pieces.filter((_piece, index) => index % 2 === 0),
    );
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
      const found = textsBetween(wanted, segment);
      if (!found && !this.isLoose) return undefined;
      texts.push(...(found ?? new Array<undefined>(wanted.length - 1)));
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

/**
 * What stands between the fixed texts of a segment, each as short as it can be, but not empty. A regular
 * expression would try every way to cut a long segment that does not match.
 */
function textsBetween(fixed: string[], segment: string): string[] | undefined {
  const [first = '', last = ''] = [fixed[0], fixed.at(-1)];
  if (!segment.startsWith(first) || !segment.endsWith(last) || LINE_END.test(segment)) return undefined;
  const texts: string[] = [];
  let start = first.length;
  for (let index = 1; index < fixed.length; index++) {
    const text = fixed[index] as string;
    const end = index === fixed.length - 1 ? segment.length - last.length : segment.indexOf(text, start + 1);
    if (end <= start) return undefined;
    texts.push(segment.slice(start, end));
    start = end + text.length;
  }
  return texts;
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
