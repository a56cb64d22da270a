import { messageOf } from '../problems/error.ts';
import type { Engine } from '../script/engine.ts';
import { commitSave, type Save } from './commit.ts';
import { pushBranch } from './push.ts';
import { Repository } from './repository.ts';

/** What has not reached the repository or its remote, and why. */
export interface GitStatus {
  /** The messages of the saves that are yet to be committed, oldest first. */
  waiting: string[];
  commitFailure: string | null;
  pushFailure: string | null;
}

/** How long a commit that failed waits for its next try, in milliseconds. */
const RETRY_AFTER = 30_000;
const QUEUES = new Map<string, CommitQueue>();

/** The queue of a site's folder. It outlasts reloads, so that commits keep their order. */
export function queueOf({ contentDir }: Engine): CommitQueue {
  const queue = QUEUES.get(contentDir) ?? new CommitQueue();
  QUEUES.set(contentDir, queue);
  return queue;
}

/** Commits saves one after the other, in the background. One that fails holds up the rest, and is tried again. */
export class CommitQueue {
  #saves: Save[] = [];
  #commits: Promise<void> = Promise.resolve();
  #pushes: Promise<void> = Promise.resolve();
  #isPushDue = false;
  #failures: Omit<GitStatus, 'waiting'> = { commitFailure: null, pushFailure: null };
  #timer: NodeJS.Timeout | undefined;

  get status(): GitStatus {
    return { waiting: this.#saves.map(({ message }) => message), ...this.#failures };
  }

  /** Resolves once the saves so far have had their try. */
  committed(): Promise<void> {
    return this.#commits;
  }

  add(engine: Engine, save: Save): void {
    this.#saves.push(save);
    this.flush(engine);
  }

  /** Tries all that is left to do. It never rejects, and closing the site waits for it. */
  flush(engine: Engine): Promise<void> {
    this.#commits = this.#commits.then(() => this.#commitAll(engine));
    const done = this.#commits.then(() => this.#pushes);
    engine.track(done);
    return done;
  }

  async #commitAll(engine: Engine): Promise<void> {
    clearTimeout(this.#timer);
    let repository: Repository | undefined;
    try {
      repository = await Repository.around(engine.contentDir);
      for (let [save] = this.#saves; save; [save] = this.#saves) {
        if (await commitSave(repository, save)) this.#isPushDue = true;
        this.#saves.shift();
      }
      this.#failures.commitFailure = null;
    } catch (error) {
      this.#fail(engine, 'commitFailure', error);
      // Without a repository there is nothing to wait for, and the bytes would pile up.
      this.#saves = repository ? this.#saves.map((save) => ({ ...save, isLate: true })) : [];
      if (repository) this.#timer = setTimeout(() => this.flush(engine), RETRY_AFTER).unref();
    }
    const found = repository;
    if (found && engine.settings.git.push) this.#pushes = this.#pushes.then(() => this.#push(engine, found));
  }

  async #push(engine: Engine, repository: Repository): Promise<void> {
    if (!this.#isPushDue) return;
    this.#isPushDue = false;
    try {
      await pushBranch(repository);
      this.#failures.pushFailure = null;
    } catch (error) {
      this.#isPushDue = true;
      this.#fail(engine, 'pushFailure', error);
    }
  }

  #fail(engine: Engine, kind: 'commitFailure' | 'pushFailure', error: unknown): void {
    const reason = messageOf(error);
    if (this.#failures[kind] === reason) return;
    this.#failures[kind] = reason;
    const message = `a change is saved, but not ${kind === 'pushFailure' ? 'pushed' : 'committed'}: ${reason}`;
    engine.report({ level: 'warning', code: 'git-failed', message, location: undefined });
  }
}
