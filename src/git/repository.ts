import { spawn } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** Git sets these for its hooks, and a server that was started from one must not follow them. */
const INHERITED = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|(AUTHOR|COMMITTER)_.*)$/;
const TIME_LIMIT = 60_000;

export interface GitOptions {
  input?: Buffer | string;
  env?: Record<string, string>;
  /** The exit status that means "nothing found" for this command. */
  empty?: number;
}

/** A work tree, reached through the `git` command. Paths count from its top and use `/`. */
export class Repository {
  readonly top: string;
  readonly gitDir: string;

  constructor(top: string, gitDir: string) {
    this.top = top;
    this.gitDir = gitDir;
  }

  /** The repository that a folder lies in. Rejects with git's reason if there is none. */
  static async around(dir: string): Promise<Repository> {
    const found = await runGit(dir, ['rev-parse', '--show-toplevel', '--absolute-git-dir'], {});
    const [top = '', gitDir = ''] = found.toString().split('\n');
    return new Repository(realpathSync(top), gitDir);
  }

  bytes(args: string[], options: GitOptions = {}): Promise<Buffer> {
    return runGit(this.top, args, options);
  }

  async text(args: string[], options?: GitOptions): Promise<string> {
    return (await this.bytes(args, options)).toString().replace(/\n$/, '');
  }

  /** The items of an output that `-z` divides. */
  async list(args: string[], options?: GitOptions): Promise<string[]> {
    return (await this.text(args, options)).split('\0').filter(Boolean);
  }

  /** The newest commit. Undefined before the first one. */
  async head(): Promise<string | undefined> {
    return (await this.text(['rev-parse', '--quiet', '--verify', 'HEAD'], { empty: 1 })) || undefined;
  }

  /** Such as `refs/heads/main`. Undefined if no branch is checked out. */
  async branch(): Promise<string | undefined> {
    return (await this.text(['symbolic-ref', '--quiet', 'HEAD'], { empty: 1 })) || undefined;
  }

  /** Git's name for an absolute path, which need not exist. Undefined outside of the work tree. */
  pathOf(absolute: string): string | undefined {
    const path = relative(this.top, resolved(absolute));
    return isAbsolute(path) || path.split(sep)[0] === '..' ? undefined : path.split(sep).join('/');
  }
}

function resolved(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(resolved(dirname(path)), basename(path));
}

function runGit(cwd: string, args: string[], { input, env, empty }: GitOptions): Promise<Buffer> {
  const own = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  const fixed = { GIT_LITERAL_PATHSPECS: '1', GIT_TERMINAL_PROMPT: '0', LC_ALL: 'C' };
  const child = spawn('git', args, { cwd, env: { ...Object.fromEntries(own), ...fixed, ...env } });
  const [out, errors]: [Buffer[], Buffer[]] = [[], []];
  child.stdout.on('data', (chunk: Buffer) => out.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => errors.push(chunk));
  // A command that fails does not read its input, and its exit status tells why.
  child.stdin.on('error', () => {}).end(input);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      child.kill();
      // A child of git, such as ssh, may keep the pipes open.
      for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
      reject(new Error(`git ${args[0]} took more than ${TIME_LIMIT / 1000} seconds`));
    }, TIME_LIMIT);
    child.on('error', (error) => reject(new Error(`git cannot be run: ${error.message}`)));
    child.on('close', (status) => {
      clearTimeout(timer);
      if (status === 0 || status === empty) resolve(Buffer.concat(out));
      else reject(new Error(reasonIn(Buffer.concat(errors).toString()) || `git ${args[0]} failed`));
    });
  });
}

/** A remote's address can hold a password. */
function reasonIn(output: string): string {
  const lines = output.split('\n').filter((line) => line.trim() && !line.startsWith('hint:'));
  return lines
    .slice(0, 4)
    .map((line) => line.replace(/^(fatal|error): /, '').trim())
    .join(' ')
    .replace(/\/\/[^/\s]*@/g, '//');
}
