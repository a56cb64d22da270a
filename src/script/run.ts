import type { Change } from '../graph/change.ts';
import type { Fault } from '../problems/error.ts';
import type { Location, Problem } from '../problems/problem.ts';
import type { ScriptField } from '../schema/definitions.ts';
import type { Value, ValueMap } from '../values/value.ts';
import type { Engine } from './engine.ts';
import type { Scope, Script } from './scope.ts';

/** The request that scripts see. In a build, it is the URL of the page and has no headers. */
export interface ScriptRequest {
  url: URL;
  /** The query, and the fields of a posted form. */
  params: URLSearchParams;
  headers: Headers;
  remoteAddress?: string | undefined;
  /** Absent where there can be no session, as in a build. */
  session?: ScriptSession | undefined;
}

export interface ScriptSession {
  readonly id: string;
  readonly creationTime: Date;
  readonly lastAccessedTime: Date;
  readonly isNew: boolean;
  readonly attributes: ValueMap;
  /** Makes this the session of the user with that id. */
  signIn(userId: string): void;
  /** The id of the user who is asking, by whatever means they signed in. */
  readonly userId?: string | undefined;
  /** Calls `save` for a transaction of this request, unless its login has ended meanwhile. */
  commit?(changes: readonly Change[], save: () => void): void;
  /** Counts a guess at an account's password, or throws 429. It gives a function that takes a right one back. */
  limitSignIn?(identifier: string): () => void;
  /** Counts a mail that this request asks for, or throws 429. */
  limitMail?(kind: string, eMail: string): void;
}

export interface RunOptions {
  /** `build`: the output is public and nothing is kept. `page` and `build` treat hidden nodes as absent. */
  purpose: 'build' | 'page' | 'api' | 'script' | 'load';
  locale?: string | undefined;
  request?: ScriptRequest | undefined;
  /** Whether a transaction may run again if another server writes meanwhile. Default: only for a page. */
  mayRepeat?: boolean | undefined;
  /** Where problems go, if not to the engine. */
  report?: ((problem: Problem) => void) | undefined;
  /** Where the lines of `log` go, if not to the engine. */
  log?: ((line: string) => void) | undefined;
}

type Compiler = (engine: Engine, field: ScriptField) => Script;

/** What the scripts of one request, page or evaluation share. */
export class Run {
  readonly engine: Engine;
  readonly purpose: RunOptions['purpose'];
  readonly request: ScriptRequest | undefined;
  readonly log: (line: string) => void;
  /** What scripts have set of the response. */
  readonly response: { status: number | undefined; headers: [name: string, value: string][] } = {
    status: undefined,
    headers: [],
  };
  readonly mayRepeat: boolean;
  /** The request store. */
  readonly store: ValueMap = new Map();
  /** What `error()` has recorded. */
  readonly faults: Fault[] = [];
  /** The clear text of Encrypted values that were read or written, which messages and logs must not show. */
  readonly secrets = new Set<string>();
  /** In the form `de_AT`. */
  locale: string;
  /** The `performance.now()` after which scripts are stopped. */
  deadline: number;
  /** Where the running script stands, for mistakes that only show later, such as at commit. */
  place: (() => Location | undefined) | undefined;
  /** Set in a preview. It runs one script of the page, and gives the name to mark its output with, if any. */
  marker: ((script: () => void) => string | undefined) | undefined;
  readonly #compile: Compiler;
  readonly #report: (problem: Problem) => void;
  #locals: Map<unknown, unknown> | undefined;

  constructor(
    engine: Engine,
    { purpose, locale, request, mayRepeat, report, log }: RunOptions,
    compile: Compiler,
  ) {
    this.#compile = compile;
    this.engine = engine;
    this.purpose = purpose;
    this.request = request;
    this.mayRepeat = mayRepeat ?? purpose === 'page';
    this.locale = locale ?? engine.settings.locales[0];
    this.deadline = performance.now() + engine.timeLimit;
    this.log = log ?? ((line) => engine.log(line));
    this.#report = report ?? engine.report;
  }

  /** Runs a script of the schema. Scripts and methods call each other, so the compiler is handed in. */
  execute(field: ScriptField, scope: Scope): Value {
    const outer = this.place;
    this.place = () => field.source.locate(0);
    try {
      return this.#compile(this.engine, field)(scope);
    } finally {
      this.place = outer;
    }
  }

  /** State that some functions keep for this run, made on first use. `make` is also its key. */
  local<State>(make: (run: Run) => State): State {
    this.#locals ??= new Map();
    if (!this.#locals.has(make)) this.#locals.set(make, make(this));
    return this.#locals.get(make) as State;
  }

  /** Gives a function that takes back what scripts do to the run from now on. */
  mark(): () => void {
    const { locale, response } = this;
    const [status, headers] = [response.status, [...response.headers]];
    const [store, locals] = [new Map(this.store), new Map(this.#locals)];
    const timeLeft = this.deadline - performance.now();
    return () => {
      Object.assign(response, { status, headers });
      this.store.clear();
      for (const entry of store) this.store.set(...entry);
      [this.locale, this.#locals, this.deadline] = [locale, locals, performance.now() + timeLeft];
    };
  }

  /** Takes a problem that does not stop the run. */
  report(problem: Problem): void {
    const { message, hint } = problem;
    this.#report({ ...problem, message: this.redact(message), hint: hint && this.redact(hint) });
  }

  /** A text without the secrets that this run has seen. */
  redact(text: string): string {
    let safe = text;
    for (const secret of this.secrets) if (secret) safe = safe.replaceAll(secret, '******');
    return safe;
  }
}
