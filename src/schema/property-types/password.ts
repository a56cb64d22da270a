import { hashPassword } from '../../formats/password-hash.ts';
import { type PropertyType, Rejection } from './property-type.ts';
import { parseText } from './string.ts';

/** What a password, or anything else that never leaves the server, reads as. */
export const HIDDEN = '****** HIDDEN ******';

export const passwordType: PropertyType = {
  name: 'Password',
  isSecret: true,
  bind: (_definition, environment) => ({
    parse(input, origin) {
      if (origin === 'file') throw new Rejection('must_not_be_in_a_file', 'cannot be kept in a content file');
      const text = parseText(input, environment);
      return origin === 'stored' ? text : hashPassword(text);
    },
    read: () => HIDDEN,
  }),
};

/** Text that Corbel stores and uses, but that no script or client reads back. */
export const secretType: PropertyType = {
  name: 'Secret',
  isSecret: true,
  bind: (_definition, environment) => ({
    parse: (input) => parseText(input, environment),
    read: () => HIDDEN,
  }),
};
