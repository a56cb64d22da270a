import { fileSnippet } from '../src/problems/snippet.ts';
import { compileTemplate } from '../src/script/compile.ts';
import { inTransaction } from '../src/script/transaction.ts';
import { siteWith } from './sites.ts';

/**
 * A site with these types, each the YAML of its schema file, and a way to run hand-written JavaScript in it.
 * `run` has all rights, `as(name)` those of that user, and `anonymous` none. Results come back through JSON.
 */
export async function siteOfTypes(types, { files = {}, ...options } = {}) {
  const schema = Object.fromEntries(
    Object.entries(types).map(([name, yaml]) => [`schema/${name}.yaml`, yaml]),
  );
  const logs = [];
  const problems = [];
  const site = await siteWith(
    { 'content/site.yaml': 'title: Test', ...schema, ...files },
    {
      timeLimit: 60_000,
      log: (line) => logs.push(line),
      onProblem: (problem) => problems.push(problem),
      ...options,
    },
  );
  const as = (user) => async (code) => {
    const source = fileSnippet('test.js', `\${{ JSON.stringify((() => {\n${code}\n})() ?? null) }}`);
    const scope = site.scope({ as: user });
    return JSON.parse(
      inTransaction(scope, () => compileTemplate(site.engine, source, { strict: true })(scope)),
    );
  };
  return { site, logs, problems, as, run: as('superadmin'), anonymous: as(undefined) };
}

/** The error that a promise rejects with. */
export function failureOf(promise) {
  return promise.then(
    (result) => Promise.reject(new Error(`expected a failure, but got ${JSON.stringify(result)}`)),
    (error) => error,
  );
}
