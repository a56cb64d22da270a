import type { NodeRules } from '../access/policy.ts';
import type { Change } from '../graph/change.ts';
import type { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import type { Problem } from '../problems/problem.ts';
import type { ValueMap } from '../values/value.ts';
import type { AccountSettings } from './account-settings.ts';
import type { MarkdownRenderer } from './function.ts';
import type { Library } from './library.ts';
import type { Run } from './run.ts';

/** What `site.yaml` and the options say about a site. */
export interface Settings {
  /** The public origin, without a path or a trailing slash. */
  url: string | undefined;
  /** The path that the site is served under: empty, or `/docs`. */
  base: string;
  trailingSlash: 'always' | 'never' | 'ignore';
  /** In the form `de` or `de_AT`. Never empty; pages in the first have no prefix. */
  locales: [string, ...string[]];
  timeZone: string;
  /** Whether types keep a changelog unless they say otherwise. */
  changelog: boolean;
  /** Whether a server keeps the pages that it rendered for anonymous visitors. */
  cache: boolean;
  accounts: AccountSettings;
  cors: CorsSettings;
  upload: UploadSettings;
  security: NodeRules;
  admin: AdminSettings;
  git: GitSettings;
  /** All of `site.yaml`, with the site's own keys. */
  values: ValueMap;
}

/** Whether saves are committed to the project's repository, and pushed. */
export interface GitSettings {
  commit: boolean;
  push: boolean;
}

/** What the admin offers. */
export interface AdminSettings {
  /** Whether admins may edit and run code. Unset: only on a developer's server. */
  code: boolean | undefined;
}

/** Which other sites' scripts may call the API. A list that is unset stands for all that the API uses. */
export interface CorsSettings {
  origins: string[];
  credentials: boolean;
  methods: string[] | undefined;
  headers: string[] | undefined;
  expose: string[] | undefined;
  /** In seconds. */
  maxAge: number;
}

/** Who may upload files, where to, and how many bytes. */
export interface UploadSettings {
  anonymous: boolean;
  folder: string;
  maxFileSize: number;
  maxRequestSize: number;
}

/** What all scripts of one site share. */
export interface Engine {
  readonly graph: Graph;
  readonly library: Library;
  readonly settings: Settings;
  /** Absolute path of the folder that the `file` of a location counts from. */
  readonly projectDir: string;
  /** Absolute path of the schema folder. */
  readonly schemaDir: string;
  /** Absolute path of the deployment folder. */
  readonly contentDir: string;
  /** Absolute path of the folder for caches, the store and the outbox. It may not exist yet. */
  readonly stateDir: string;
  /** The only environment variables that Corbel reads: `CORBEL_SECRET` and its kin. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** How long the scripts of one request may run, in milliseconds. */
  readonly timeLimit: number;
  readonly markdown: MarkdownRenderer;
  /** What tokens are signed with: `CORBEL_SECRET`, or else a random text that the store keeps. */
  secret(): string;
  /** Writes a line of the `log` function. */
  log(line: string): void;
  /** Takes a problem that does not stop the script. */
  report(problem: Problem): void;
  /** Makes a transaction durable, as its last step. Throwing rolls it back. */
  persist(changes: readonly Change[], run: Run, user: Node | null): void;
  /** Tells caches of changes that the graph has already. */
  announce(changes: readonly Change[]): void;
  /** Runs a transaction as if no other server wrote meanwhile. If its run `mayRepeat`, it may be called twice. */
  isolate<Result>(run: Run, transaction: () => Result): Result;
  /** Runs synchronous work on the newest data while no other server writes, for a check that a write depends on. */
  exclusively<Result>(work: () => Result): Result;
  /** Keeps the site from closing until some work in the background has ended. */
  track(work: Promise<unknown>): void;
  /** Registers something to do when the site closes, after the tracked work. */
  onClose(close: () => void | Promise<void>): void;
  /** State that some functions keep for the life of the site, made on first use. `make` is also its key. */
  shared<State>(make: (engine: Engine) => State): State;
}
