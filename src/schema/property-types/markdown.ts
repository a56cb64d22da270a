import { Markup } from '../../values/value.ts';
import type { PropertyType } from './property-type.ts';
import { parseText } from './string.ts';

/** Stored as its source. The viewer's handle turns it into `Markup`, as that needs the site's images. */
export const markdownType: PropertyType = {
  name: 'Markdown',
  bind: (_definition, environment) => ({
    parse: (input) => parseText(input, environment),
    output: (value) => (value instanceof Markup ? value.source : value),
  }),
};
