import { execFileSync } from 'node:child_process';
import { folderWith } from '../sites.ts';

const DEVELOPER = ['-c', 'user.name=Dev', '-c', 'user.email=dev@example.com', '-c', 'commit.gpgsign=false'];

/** Runs git in a folder as a developer, and gives its output. */
export function gitIn(dir) {
  return (...args) =>
    execFileSync('git', [...DEVELOPER, '-c', 'core.quotePath=false', ...args], { cwd: dir, stdio: 'pipe' })
      .toString()
      .trimEnd();
}

/** A repository with these files in its first commit. */
export function repositoryWith(files) {
  const dir = folderWith({ '.gitignore': '.corbel\n', ...files });
  const git = gitIn(dir);
  git('init', '-q', '-b', 'main');
  git('add', '.');
  git('commit', '-qm', 'Start');
  return { dir, git };
}
