import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { ENV, follow, REPOSITORY, read } from '../commands.ts';
import { writeFiles } from '../sites.ts';

/** What tells npm how to reach its registry from this machine. */
const REACH = /^(npm_config_(registry|userconfig|cafile)|(https?|no)_proxy|node_extra_ca_certs)$/i;
const PATH = ENV.PATH.split(delimiter).filter((dir) => !dir.includes('node_modules'));

/** A new folder outside the checkout, which the run removes. */
export function emptyFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'corbel-install-')));
}

/** Shares npm's downloads, and keeps what npx installs and what git clones in the run's temporary folder. */
function ownCache() {
  const shared = execFileSync('npm', ['config', 'get', 'cache'], { encoding: 'utf8' }).trim();
  const dir = emptyFolder();
  mkdirSync(join(dir, '_cacache'));
  for (const part of ['_cacache/content-v2', '_cacache/index-v5']) {
    mkdirSync(join(shared, part), { recursive: true });
    symlinkSync(join(shared, part), join(dir, part));
  }
  return dir;
}

const NPM = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => REACH.test(name))),
  npm_config_cache: ownCache(),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};

/** A user's shell in which `node` is the given binary. `run` gives a command's output, and throws if it fails. */
export function shellWith(node) {
  const start = (cwd, line, env = {}) => {
    const child = spawn('sh', ['-c', line], {
      cwd,
      env: { ...ENV, ...NPM, PATH: [dirname(node), ...PATH].join(delimiter), ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: true,
    });
    // As Ctrl-C does, this reaches npm and all that it started.
    return follow(child, () => child.exitCode === null && process.kill(-child.pid));
  };
  const run = async (cwd, line, env) => {
    const { code, stdout, all } = await start(cwd, line, env).ended;
    if (code !== 0) throw new Error(`"${line}" ended with ${code}:\n${all}`);
    return stdout;
  };
  return { start, run };
}

/** A shell with the Node that the tests run on, which is new enough for Astro. */
export const NEW_NODE = shellWith(process.execPath);

/**
 * A shell with the oldest Node that the package allows. As a dev dependency, that Node would compete for
 * `node_modules/.bin/node`, and be downloaded by everyone who installs from git.
 */
export async function oldestNode() {
  const version = `${JSON.parse(read(REPOSITORY, 'package.json')).engines.node.replace('>=', '')}.0`;
  const dir = join(REPOSITORY, `node_modules/.cache/corbel-node-${version}`);
  const node = join(dir, 'node_modules/node/bin/node');
  if (!existsSync(node)) {
    writeFiles(dir, { 'package.json': { dependencies: { node: version }, allowScripts: { node: true } } });
    await NEW_NODE.run(dir, 'npm install');
  }
  return shellWith(node);
}
