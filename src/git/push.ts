import type { Repository } from './repository.ts';

/** Pushes the present branch to its upstream, else to the same name on `origin`. It never forces or pulls. */
export async function pushBranch(repository: Repository): Promise<void> {
  const branch = await repository.branch();
  if (!branch) throw new Error('no branch is checked out');
  const setting = (key: string): Promise<string> =>
    repository.text(['config', '--get', `branch.${branch.slice('refs/heads/'.length)}.${key}`], { empty: 1 });
  const [remote, target] = await Promise.all([setting('remote'), setting('merge')]);
  await repository.bytes(['push', '--quiet', '--', remote || 'origin', `${branch}:${target || branch}`]);
}
