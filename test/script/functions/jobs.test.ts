import { expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';

async function open() {
  const [lines, problems] = [[], []];
  const options = { log: (line) => lines.push(line), onProblem: (problem) => problems.push(problem) };
  const site = await siteWith({ 'schema/Note.yaml': 'public: true' }, options);
  await site.evaluate("${create('User', 'name', 'ada')}${create('User', 'name', 'bo')}", {
    as: 'superadmin',
  });
  return { site, lines, problems, run: (code, as = 'ada') => site.evaluate(`\${{ ${code} }}`, { as }) };
}

test('jobs run later, in order, as the same user, from a text or a function', async () => {
  const { site, lines, run } = await open();
  await run(`const word = 'function ';
    $.schedule("log('text ', me.name)");
    $.schedule(() => $.log(word, $.me.name), 'Second', "{ $.log('done') }");
    $.log('script');`);
  expect(lines).toEqual(['script']);
  await site.close();
  expect(lines).toEqual(['script', 'text ada', 'function ada', 'done']);
});

test('no job runs after a rollback or in a build', async () => {
  const { site, lines, problems, run } = await open();
  await expect(run("$.schedule(() => $.log('ran')); throw new Error('stop')")).rejects.toThrow('stop');
  site.engine.library.findFunction('schedule').run(site.scope({ purpose: 'build' }), "log('ran')");
  await site.close();
  expect(lines).toEqual([]);
  expect(problems).toMatchObject([{ level: 'warning', message: 'no job is run while the site is built' }]);
});

test('a failing job is rolled back and reported, and the next one runs', async () => {
  const { site, lines, problems, run } = await open();
  await run(`$.schedule(() => { $.create('Note'); throw new Error('broken'); }, 'Import');
    $.schedule(() => $.log($.find('Note').length, ' ', $.jobInfo(1).status, ' ', $.jobInfo(2).status));`);
  await site.close();
  expect(lines).toEqual(['0 FAILED RUNNING']);
  expect(problems).toMatchObject([
    { message: expect.stringMatching(/^the job "Import" failed: .*broken/), location: { line: 1 } },
  ]);
});

test('a job is shown to its user and to admins only', async () => {
  const { run } = await open();
  const id = await run("$.schedule('null', 'Mine')");
  const look = `JSON.stringify([$.jobInfo(${id}), $.jobList().length])`;
  const job = { jobId: 1, jobName: 'Mine', username: 'ada', status: 'QUEUED' };
  const seen = await Promise.all(
    ['ada', 'superadmin', 'bo'].map(async (name) => JSON.parse(await run(look, name))),
  );
  expect(seen).toEqual([
    [job, 1],
    [job, 1],
    [false, 0],
  ]);
});

test('a job that schedules itself without an end is stopped', async () => {
  const { site, problems, run } = await open();
  await run('const again = () => $.schedule(again); again()');
  await site.close();
  expect(problems).toMatchObject([{ message: expect.stringContaining('more than 1000 others') }]);
});
