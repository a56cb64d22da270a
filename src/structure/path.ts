import { CorbelError } from '../problems/error.ts';

export const SHARED = '_shared';
export const FUNCTIONS = '_functions';

const SECTIONS = ['views', 'methods', 'options'] as const;
export type Section = (typeof SECTIONS)[number];

/** A `StructurePath` in its parts. */
export interface Address {
  /** A type's name, `_shared` or `_functions`. */
  root: string;
  aliases: string[];
  /** Set for a view, method, function or option of what the rest names. */
  part?: { section: Section; name: string };
}

/** Reads a path. Whether its names exist, or may, is left open. */
export function parsePath(path: string): Address {
  const [, owner = '', written, name = ''] = /^([^:]*)(?::([^.]*)\.?(.*))?$/s.exec(path) ?? [];
  const [root = '', ...aliases] = owner.split('.');
  const section = SECTIONS.find((each) => each === written);
  const [first] = aliases;
  if (root && !aliases.includes('')) {
    if (root !== FUNCTIONS && written === undefined) return { root, aliases };
    if (root !== FUNCTIONS && section && name) return { root, aliases, part: { section, name } };
    if (first && aliases.length === 1 && written === undefined)
      return { root, aliases: [], part: { section: 'methods', name: first } };
  }
  throw new CorbelError('bad-path', `"${path}" is not a path`, {
    hint: 'Write it as Shop, Shop.venue.town, Shop:views.teaser, Shop.name:options.MULTILINE or _functions.tidy.',
  });
}

/** The error for a path that names nothing. */
export function unknownPath(message: string, hint: string | undefined): CorbelError {
  return new CorbelError('unknown-path', message, { hint, status: 404 });
}
