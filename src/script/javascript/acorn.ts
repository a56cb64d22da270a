import { createRequire } from 'node:module';
import type * as Acorn from 'acorn';
import type * as AcornWalk from 'acorn-walk';

const require = createRequire(import.meta.url);
let parser: typeof Acorn | undefined;
let walker: typeof AcornWalk | undefined;

/** The JavaScript parser, which a site without JavaScript never loads. */
export function acorn(): typeof Acorn {
  parser ??= require('acorn') as typeof Acorn;
  return parser;
}

/** The parser's tree walker. */
export function acornWalk(): typeof AcornWalk {
  walker ??= require('acorn-walk') as typeof AcornWalk;
  return walker;
}
