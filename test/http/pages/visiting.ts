export const PASSWORD = 'correct horse';

/** The response to a request for a path. */
export const ask = (site, path, headers = {}, init = {}) =>
  site.fetch(new Request(new URL(path, 'http://localhost'), { headers, ...init }));

/** Makes a user, signs in, and gives the headers of their requests. */
export async function member(site, name) {
  await site.evaluate(`\${create('User', 'name', '${name}', 'password', '${PASSWORD}')}`, {
    as: 'superadmin',
  });
  return { 'X-User': name, 'X-Password': PASSWORD };
}

/** What a script gives with all rights. */
export const peek = (site, script) => site.evaluate(`\${${script}}`, { as: 'superadmin' });
