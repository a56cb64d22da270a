import { CorbelError } from '../problems/error.ts';
import { chooseFrom } from '../problems/suggest.ts';
import { toNumber, type Value } from '../values/value.ts';
import type { Layout } from './sizes.ts';
import type { OutputFormat } from './variant.ts';

/** What a call of `picture` may set. */
export interface PictureOptions extends Layout {
  alt?: string | undefined;
  title?: string | undefined;
  sizes?: string | undefined;
  class?: string | undefined;
  loading?: string | undefined;
  fetchpriority?: string | undefined;
  formats?: OutputFormat[] | undefined;
}

type Text = (value: Value) => string;

const READERS: { [Name in keyof PictureOptions]-?: (value: Value, text: Text) => PictureOptions[Name] } = {
  alt: (value, text) => text(value),
  title: (value, text) => text(value),
  sizes: (value, text) => text(value),
  class: (value, text) => text(value),
  loading: (value, text) => oneOf(text(value), 'a way of loading', ['lazy', 'eager']),
  fetchpriority: (value, text) => oneOf(text(value), 'a priority', ['high', 'low', 'auto']),
  crop: (value, text) => oneOf(text(value), 'a value for crop', ['true', 'false']) === 'true',
  width: pixels,
  height: pixels,
  widths(value, text) {
    const widths = items(value, text).map((item) => pixels(item, text));
    return widths.length ? widths : undefined;
  },
  formats: (value, text) =>
    items(value, text).map((item) => oneOf(text(item), 'a picture format', ['avif', 'webp'] as const)),
};

/** Reads the arguments after the image: maps and name/value pairs, perhaps after the alt text. */
export function readPictureOptions(args: Value[], text: Text): PictureOptions {
  const options: PictureOptions = {};
  for (const [name, value] of entriesOf(args, text)) {
    const known = oneOf(name, 'an option of picture', Object.keys(READERS) as (keyof PictureOptions)[]);
    if (value !== null) Object.assign(options, { [known]: READERS[known](value, text) });
  }
  if (options.crop && !(options.width && options.height)) {
    throw badOption('a cropped picture needs a width and a height', "Add 'width', 400, 'height', 300.");
  }
  return options;
}

function entriesOf(args: Value[], text: Text): [string, Value][] {
  const loose = args.filter((arg) => !(arg instanceof Map));
  const entries: [string, Value][] = loose.length % 2 ? [['alt', loose.shift() ?? null]] : [];
  for (let at = 0; at < loose.length; at += 2) {
    const [name = null, value = null] = loose.slice(at, at + 2);
    if (name !== null) entries.push([text(name), value]);
  }
  return [...entries, ...args.flatMap((arg) => (arg instanceof Map ? [...arg] : []))];
}

function items(value: Value, text: Text): Value[] {
  return Array.isArray(value)
    ? value
    : text(value)
        .split(/[\s,]+/)
        .filter(Boolean);
}

function pixels(value: Value, text: Text): number {
  const amount = toNumber(value);
  if (amount !== null && amount >= 1 && Number.isFinite(amount)) return Math.round(amount);
  throw badOption(`"${text(value)}" is not a number of pixels`, 'Write a number from 1 up, without a unit.');
}

function oneOf<Choice extends string>(word: string, what: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === word);
  if (choice) return choice;
  throw badOption(`"${word}" is not ${what}`, chooseFrom(word, choices));
}

function badOption(message: string, hint: string): CorbelError {
  return new CorbelError('bad-picture-option', message, { hint });
}
