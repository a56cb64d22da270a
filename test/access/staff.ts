import { apiWith } from '../http/api/client.ts';

/** A script that gives JSON. */
export const js = (code) => `\${{ JSON.stringify((() => {\n${code}\n})() ?? null) }}`;

/** An open site whose users are in some groups, as in `{ eve: ['Editors'] }`. `run` takes JavaScript. */
export async function siteWithStaff(files, members) {
  const groups = [...new Set(Object.values(members).flat())];
  const api = await apiWith({
    'content/security/groups.yaml': groups.map((name) => `${name}: {}\n`).join(''),
    ...files,
  });
  const run = async (as, code) => JSON.parse(await api.site.evaluate(js(code), { as }));
  for (const [name, own] of Object.entries(members)) {
    await api.send(`GET /api/me as ${name}`);
    const join = (group) =>
      `$.addToGroup($.find('Group', 'name', '${group}')[0], $.find('User', 'name', '${name}')[0]);`;
    await run('superadmin', own.map(join).join('\n'));
  }
  return { ...api, run };
}
