import { get, siteWith } from '../../sites.ts';

/** A type with a property of each kind that people spell in several ways, open for anyone to post to. */
export const SCHEMA = {
  'schema/Item.yaml': `
public: true
api: { public: [GET, POST] }
properties:
  price: Double
  count: Integer
  day: Date
  us: { type: Date, format: MM/dd/yyyy }
  done: Boolean
`,
};

/** The items of a site, by name. */
export async function valuesIn(site) {
  return JSON.parse(await get(site, '/api/Item?_sort=name')).result;
}

/** Posts a table to an empty site, and gives its items with the refusal or the warnings. */
export async function posted(body, headers = {}) {
  const site = await siteWith({ 'schema/Item.yaml': `${SCHEMA['schema/Item.yaml']}storage: store\n` });
  const answer = JSON.parse(await get(site, '/structr/csv/Item', { method: 'POST', body, headers }));
  const said = answer.result ? (answer.info?.warnings ?? []) : [answer.message, answer.hint];
  return { items: await valuesIn(site), message: said.join('\n') };
}
