import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Migrator } from './migrator.ts';
import { Client, Command, type Project } from './server.ts';
import { nodes, twins, uploads, Writer } from './writers.ts';

const TEXT = 'properties:\n  text: String\n';
const HALF = "first(find('Half', 'name', this.name))";
const FILES = {
  'content/site.yaml': 'admin: { code: true }\n',
  'schema/Note.yaml': `storage: store\n${TEXT}`,
  'schema/Post.yaml': TEXT,
  'schema/Half.yaml': TEXT,
  'schema/Twin.yaml': `storage: store\n${TEXT}  half: { to: Half, inverse: twin, cascadeDelete: true }\nmethods:
  onCreate: "set(this, 'half', create('Half', 'name', this.name, 'text', this.text))"
  onSave: "set(${HALF}, 'text', this.text)"\n`,
  'schema/Card.yaml': 'properties:\n  value0: String\n',
  'schema/Slip.yaml': 'storage: store\nproperties:\n  value0: String\n',
};
const PASSWORD = 'correct horse';
const BEHIND = 'the database has been migrated';

interface Aim {
  folder?: string;
  /** The most changes in it to wait for. */
  changes?: number;
  isMigrating?: boolean;
}

/** A kill at a random time seldom meets the short moment in which files change, so most wait for one in a folder. */
const AIMS: Aim[] = [
  { folder: 'content/data/Card', changes: 400, isMigrating: true },
  { folder: 'content/data/Half', changes: 10 },
  { folder: '.corbel/blobs', changes: 10 },
  { folder: 'schema', changes: 25, isMigrating: true },
  {},
];

/** What a run of kills has seen. */
export interface Findings {
  /** Writes and migrations that were answered with success. */
  acknowledged: number;
  migrations: number;
  /** The kills that left a temporary file, and so fell inside the writing of one. */
  midFile: number;
  /** Lost writes, half-written things, and whatever a restart complained of. */
  faults: string[];
}

/** Kills `corbel serve` again and again while it writes, and checks all data after each restart. */
export async function killRepeatedly(project: Project, kills: number, seed: number): Promise<Findings> {
  const run = new KillRun(project, seed);
  try {
    await run.prepare();
    for (let round = 0; round < kills; round++) await run.round(round);
    return run.findings;
  } finally {
    await run.end();
  }
}

class KillRun {
  readonly #project: Project;
  readonly #random: () => number;
  readonly #client = new Client();
  readonly #migrator = new Migrator();
  readonly #writers: Writer[];
  readonly #faults: string[] = [];
  #midFile = 0;
  #server: Command | undefined;

  constructor(project: Project, seed: number) {
    this.#project = project;
    this.#random = randomFrom(`${seed}`);
    const kinds = [nodes('Note'), nodes('Post'), twins, uploads];
    this.#writers = kinds.map((kind) => new Writer(kind, randomFrom(`${seed} ${kind.type}`)));
  }

  get findings(): Findings {
    const acknowledged = [...this.#writers, this.#migrator].reduce((sum, each) => sum + each.acknowledged, 0);
    return {
      acknowledged,
      migrations: this.#migrator.acknowledged,
      midFile: this.#midFile,
      faults: this.#faults,
    };
  }

  async prepare(): Promise<void> {
    const { dir, env } = this.#project;
    for (const [path, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(dir, path)), { recursive: true });
      writeFileSync(join(dir, path), text);
    }
    await new Command({ dir, env: { ...env, CORBEL_PASSWORD: PASSWORD } }, ['user', 'add', 'ada', '--admin'])
      .ended;
    await this.#start();
    // This one session has to outlast all kills.
    await this.#client.signIn('ada', PASSWORD);
    await this.#migrator.prepare(this.#client);
    for (const writer of [...this.#writers, this.#migrator]) await writer.write(this.#client);
  }

  async round(round: number): Promise<void> {
    const { folder, changes = 1, isMigrating } = AIMS[round % AIMS.length] ?? {};
    const writing = this.#writers.map((writer) => this.#keepWriting(writer));
    await sleep(50 + this.#random() * 200);
    if (isMigrating) writing.push(this.#keepWriting(this.#migrator));
    if (folder) await this.#awaitChangesIn(join(this.#project.dir, folder), changes);
    await this.#server?.kill();
    await Promise.all(writing);
    if (this.#temporaryFiles().length > 0) this.#midFile++;
    // A command that only reads may be the first to meet what the kill has left.
    const faults = await (round % 2 === 0 && isMigrating ? this.#checkAndRestart() : this.#restart());
    this.#faults.push(...faults.map((fault) => `kill ${round + 1}: ${fault}`));
  }

  async end(): Promise<void> {
    await this.#server?.kill();
  }

  async #start(): Promise<Command> {
    this.#server = new Command(this.#project, ['serve', '--port', '0']);
    this.#client.origin = await this.#server.origin();
    return this.#server;
  }

  async #restart(): Promise<string[]> {
    const { printed } = await this.#start();
    const wrong = await Promise.all(
      [...this.#writers, this.#migrator].map((each) => each.check(this.#client)),
    );
    const left = this.#temporaryFiles().map((path) => `${path} is left over`);
    return [...wrong.flat(), ...left, printed.stderr].filter(Boolean);
  }

  /** A reader of a database leaves a migration's files to the next server, and has to fail if there are any. */
  async #checkAndRestart(): Promise<string[]> {
    const check = new Command(this.#project, ['check']);
    const [code, { stderr }] = [await check.ended, check.printed];
    const checked = this.#schemaText();
    const faults = await this.#restart();
    const wasBehind = checked !== this.#schemaText();
    const isRight = wasBehind ? code === 1 && stderr.includes(BEHIND) : code === 0 && !stderr;
    const files = wasBehind ? 'unmigrated' : 'current';
    return isRight ? faults : [...faults, `check of ${files} files exits with ${code} and says: ${stderr}`];
  }

  #schemaText(): string {
    const paths = Object.keys(FILES).filter((path) => path.startsWith('schema/'));
    return paths.map((path) => readFileSync(join(this.#project.dir, path), 'utf8')).join();
  }

  async #keepWriting(writer: Writer | Migrator): Promise<void> {
    for (;;) {
      const response = await writer.write(this.#client).catch(() => undefined);
      if (!response) return;
      // A write that meets a migration is refused with 503, and must then have left nothing.
      if (!response.ok && response.status !== 503)
        this.#faults.push(`${response.url}: ${await response.text()}`);
    }
  }

  /** Resolves after a random number of changes, or a few seconds without. */
  async #awaitChangesIn(folder: string, most: number): Promise<void> {
    let left = Math.ceil(this.#random() * most);
    if (!existsSync(folder)) return;
    const watcher = watch(folder, { signal: AbortSignal.timeout(5000) });
    await new Promise<void>((done) => watcher.on('close', done).on('change', () => --left <= 0 && done()));
    watcher.close();
  }

  #temporaryFiles(): string[] {
    const paths = readdirSync(this.#project.dir, { recursive: true, encoding: 'utf8' });
    return paths.filter((path) => path.endsWith('.corbel-tmp'));
  }
}

function randomFrom(seed: string): () => number {
  let count = 0;
  return () => hash('sha1', `${seed} ${count++}`, 'buffer').readUInt32BE() / 2 ** 32;
}
