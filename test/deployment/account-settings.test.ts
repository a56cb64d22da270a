import { expect, test } from 'vitest';
import { siteWith } from '../sites.ts';

test.each([
  ['registration: { type: File }', 'site.yaml:1:15: error: "File" is not a type of user'],
  ['registration: { groups: [Members] }', 'there is no group "Members"'],
  ['registration: { attributes: [isAdmin] }', 'visitors cannot set "isAdmin" when they register'],
  ['registration: { attributes: [nmae] }', 'User has no property "nmae". Did you mean "name"?'],
  ['accounts: { lifetimes: { session: 30 } }', '"session" cannot be "30". Write it as 30m, 12h or 14d.'],
  ['accounts: { limits: { signIn: 5 } }', '"signIn" cannot be "5". Write it as 10/15m, or as off.'],
])('%s is refused', async (yaml, message) => {
  await expect(siteWith({ 'content/site.yaml': yaml })).rejects.toThrow(message);
});
