import type { ValueMap } from '../../values/value.ts';
import type { FieldKind } from './controls.ts';
import type { Action } from './settings.ts';

/** The hidden field that holds a form's token. */
export const TOKEN_FIELD = '_form';

/** What a token says of its form, signed or not. */
export interface Claim {
  /** The id of the page. */
  page: string;
  /** Tells a form from the others on its page, and from its copies for other nodes. */
  key: string;
  fields: [name: string, kind: FieldKind][];
}

/** All that one rendered form lets its viewer do. */
export interface Offer extends Claim {
  /** The id of the viewer. */
  user: string | null;
  action: Action;
  type?: string | undefined;
  method?: string | undefined;
  /** The id of the node to work on. */
  target?: string | undefined;
  values: ValueMap;
  redirect?: string | undefined;
  isOpen: boolean;
}

/** The token of a form in a build. It only names the form, and the server works out the rest again. */
export function unsignedToken({ page, key, fields }: Claim): string {
  return Buffer.from(JSON.stringify({ page, key, fields })).toString('base64url');
}
