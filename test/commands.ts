import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { vi } from 'vitest';

export const REPOSITORY = fileURLToPath(new URL('..', import.meta.url));
export const CORBEL = join(REPOSITORY, 'lib/src/cli/main.js');
export const ASTRO = join(REPOSITORY, 'node_modules/astro/bin/astro.mjs');

/** The machine's own Node, which may be older than the one that npm scripts run on. */
export const PLAIN_NODE =
  process.env.PATH.split(delimiter)
    .filter((dir) => !dir.includes('node_modules'))
    .map((dir) => join(dir, 'node'))
    .find(existsSync) ?? process.execPath;

/** Only what a user's shell would have: Astro and Vite behave differently under a test runner's variables. */
export const ENV = {
  PATH: process.env.PATH,
  HOME: process.env.HOME,
  TMPDIR: tmpdir(),
  // Astro starts a dozen times in a run, and compiles the same modules each time.
  NODE_COMPILE_CACHE: join(tmpdir(), 'compile-cache'),
  ASTRO_TELEMETRY_DISABLED: '1',
  NO_COLOR: '1',
};

/** Starts a Node script. `ended` gives its exit code and output; `stop` ends it. */
export function start(script, args, { cwd, node = process.execPath, env = {} }) {
  const options = { cwd, env: { ...ENV, ...env }, stdio: ['ignore', 'pipe', 'pipe'] };
  return follow(spawn(node, [script, ...args], options));
}

/** Collects what a process prints. `end` tells it to stop. */
export function follow(child, end = () => child.kill()) {
  const printed = { stdout: '', stderr: '', all: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += stripVTControlCharacters(text);
      printed.all += stripVTControlCharacters(text);
    });
  }
  const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...printed })));
  const stop = () => {
    end();
    return ended;
  };
  return { printed, ended, stop, pid: child.pid };
}

/** Runs the compiled command in a folder. */
export function corbel(cwd, ...args) {
  return start(CORBEL, args, { cwd, node: PLAIN_NODE }).ended;
}

/** Runs Astro in a folder that `installPackages` has prepared. */
export function astro(cwd, ...args) {
  return start(ASTRO, args, { cwd }).ended;
}

/** Starts `astro dev` or `astro preview` on a free port, and waits until it listens. */
export function serveAstro(cwd, command) {
  return listening(start(ASTRO, [command, '--host', '127.0.0.1', '--port', '0', '--ignore-lock'], { cwd }));
}

/** Starts `corbel serve` on a free port, and waits until it listens. */
export function serveCorbel(cwd, args = [], env = {}) {
  return listening(start(CORBEL, ['serve', '--port', '0', ...args], { cwd, node: PLAIN_NODE, env }));
}

/** Starts a server that Astro has built on a free port, and waits until it listens. */
export function serveBuild(entry, cwd, env = {}) {
  return listening(start(entry, [], { cwd, env: { HOST: '127.0.0.1', PORT: '0', ...env } }));
}

async function listening(server) {
  try {
    const origin = await eventually(() => server.printed.all.match(/http:\/\/127\.0\.0\.1:\d+/)[0]);
    return { ...server, origin };
  } catch {
    throw new Error(`The server did not start:\n${(await server.stop()).all}`);
  }
}

/** Links the repository and its packages into a project, which keeps its caches to itself. */
export function installPackages(dir) {
  mkdirSync(join(dir, 'node_modules'));
  symlinkSync(REPOSITORY, join(dir, 'node_modules/astro-corbel'));
  for (const name of readdirSync(join(REPOSITORY, 'node_modules'))) {
    if (!name.startsWith('.'))
      symlinkSync(join(REPOSITORY, 'node_modules', name), join(dir, 'node_modules', name));
  }
}

/** Adds a user to a project's store, and gives the headers that sign them in. */
export async function addUser(cwd, name, ...flags) {
  const env = { CORBEL_PASSWORD: 'correct horse' };
  const { code, all } = await start(CORBEL, ['user', 'add', name, ...flags], { cwd, env }).ended;
  if (code !== 0) throw new Error(all);
  return { 'X-User': name, 'X-Password': env.CORBEL_PASSWORD };
}

/** Tries until an expectation holds, with patience for a busy machine. */
export function eventually(attempt) {
  return vi.waitFor(attempt, { timeout: 30_000, interval: 100 });
}

/** The text of a file below a folder. */
export function read(dir, path) {
  return readFileSync(join(dir, path), 'utf8');
}
