import { CorbelError, locateError } from '../../problems/error.ts';
import { type Location, startOf } from '../../problems/problem.ts';
import { DataRecord, toNumber, type Value } from '../../values/value.ts';
import { compileField } from '../compile.ts';
import { BadArguments, type Topic } from '../function.ts';
import { runCallback } from '../javascript/activation.ts';
import { Callback } from '../javascript/from-js.ts';
import { LimitError } from '../limits.ts';
import { afterLiveCommit } from '../outside/effects.ts';
import { type Job, jobQueueOf } from '../outside/job-queue.ts';
import type { Scope, Script } from '../scope.ts';
import { startRun } from '../start.ts';
import { inTransaction } from '../transaction.ts';

/** Scripts that run in the background. */
export const jobsTopic: Topic = {
  title: 'Jobs',
  functions: [
    {
      name: 'schedule',
      params: 'script, title?, onFinish?',
      returns: 'Integer',
      summary:
        'Runs a script or function in the background after the commit, as the same user. Gives its id.',
      run: schedule,
    },
    {
      name: 'jobInfo',
      params: 'id',
      summary: 'A record with `jobId`, `jobName`, `username` and `status`, or false if there is no such job.',
      run(scope, id) {
        const job = scope.engine.shared(jobQueueOf).jobs.get(toNumber(id) ?? 0);
        return job && maySee(scope, job) ? describe(job) : false;
      },
    },
    {
      name: 'jobList',
      params: '',
      summary: "The same records for the user's jobs that wait or run. An admin sees those of all users.",
      run: (scope) =>
        [...scope.engine.shared(jobQueueOf).jobs.values()]
          .filter((job) => (job.status === 'QUEUED' || job.status === 'RUNNING') && maySee(scope, job))
          .map(describe),
    },
  ],
};

/** How many jobs one job may set off, at any remove. Without a limit, the site could never close. */
const MAX_OFFSPRING = 1000;

/** Set in the run of a job, and shared with all the jobs that stem from the same first one. */
const ancestry = (): { family?: { size: number } } => ({});

function schedule(scope: Scope, script: Value, title: Value = null, onFinish: Value = null): Value {
  const { engine, run, data } = scope;
  const location = run.place?.();
  const work = toScript(scope, script, location);
  const finish = onFinish === null ? undefined : toScript(scope, onFinish, location);
  const { family = { size: 0 } } = run.local(ancestry);
  if (family.size++ > MAX_OFFSPRING) {
    const message = `one job has set off more than ${MAX_OFFSPRING} others`;
    throw new LimitError('recursion-limit', message, 'Look for a job that schedules itself without an end.');
  }
  const queue = engine.shared(jobQueueOf);
  const job: Job = {
    id: queue.nextId(),
    title: scope.text(title) || 'Untitled job',
    user: data.user,
    status: 'QUEUED',
  };
  const attempt = (part: Script): boolean => {
    const own = startRun(engine, data.rights.viewer, { purpose: 'script', locale: run.locale });
    own.run.local(ancestry).family = family;
    own.run.place = () => location;
    for (const secret of run.secrets) own.run.secrets.add(secret);
    return runJob(own.with({ self: scope.self, strict: scope.strict }), job, part);
  };
  afterLiveCommit(scope, 'no job is run', () =>
    queue.add(job, () => {
      const succeeded = attempt(work);
      return (!finish || attempt(finish)) && succeeded;
    }),
  );
  return job.id;
}

function toScript(scope: Scope, value: Value, location: Location | undefined): Script {
  if (value instanceof Callback) return (own) => runCallback(own, value);
  if (typeof value !== 'string')
    throw new BadArguments('a job is a script as text, or a JavaScript function');
  const source = { text: value, locate: (): Location => location ?? startOf('job') };
  return compileField(scope.engine, { source, strict: true });
}

function runJob(scope: Scope, { title, user }: Job, script: Script): boolean {
  const location = scope.run.place?.();
  try {
    if (user && (!user.exists || user.stored('blocked') === true))
      throw new CorbelError('forbidden', 'its user has been deleted or blocked');
    inTransaction(scope, () => script(scope));
    return true;
  } catch (thrown) {
    const problem = locateError(thrown, location).toProblem();
    scope.run.report({ ...problem, message: `the job ${JSON.stringify(title)} failed: ${problem.message}` });
    return false;
  }
}

function maySee({ data }: Scope, { user }: Job): boolean {
  return data.rights.isAdmin || (user !== null && user === data.user);
}

function describe({ id, title, user, status }: Job): Value {
  return new DataRecord(
    Object.entries({ jobId: id, jobName: title, username: user?.stored('name') ?? null, status }),
  );
}
