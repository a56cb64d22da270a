import { expect, test } from 'vitest';
import { siteWith } from '../sites.ts';

test.each([
  ['Hi ${this.name}', 'Hi <b>{{id}}'],
  ['<p>${this.name}</p>', '<p>&lt;b&gt;{{id}}</p>'],
  ['<p>${raw(this.name)}</p>', '<p><b>{{id}}</p>'],
  ['Hi {{name}}, {{this.name}}', 'Hi <b>{{id}}, <b>{{id}}'],
  ['<p>{{#if name}}${this.name}{{/if}}</p>', '<p>&lt;b&gt;{{id}}</p>'],
])('template() fills %s', async (text, expected) => {
  const site = await siteWith({ 'content/mail-templates/HELLO.en.html': text });
  const script = "${template('HELLO', 'en', create('User', 'name', '<b>{{id}}'))}";
  expect(await site.evaluate(script, { as: 'superadmin' })).toBe(expected);
});
