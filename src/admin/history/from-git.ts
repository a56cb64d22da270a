import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ledgerOf, type Place } from '../../deployment/content/ledger.ts';
import { blobsAt, type Commit, commitsOf, removalsIn } from '../../git/log.ts';
import { Repository } from '../../git/repository.ts';
import type { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import { isA } from '../../schema/schema.ts';
import type { Engine } from '../../script/engine.ts';
import { FILE_SETTINGS, readState, type Stated } from './read-state.ts';
import type { Revision, State, Timeline } from './revision.ts';

const ENDINGS = ['.md', '.markdown', '.yaml', '.yml', '.json'];
/** How many of the files that a commit deleted are opened to see whether one is the node under an older name. */
const MOST_CANDIDATES = 20;

/** The history of a node's files. Undefined if it has none, or they are not in a repository with commits. */
export async function gitTimeline(engine: Engine, node: Node): Promise<Timeline | undefined> {
  const place = ledgerOf(engine.graph).places.get(node);
  const repository = place && (await Repository.around(engine.contentDir).catch(() => undefined));
  const head = await repository?.head();
  const root = repository?.pathOf(engine.contentDir);
  if (!place || !repository || !head || root === undefined) return undefined;
  const trail = new Trail(engine, node, repository, root);
  return { source: 'git', present: trail.onDisk(place), revisions: () => trail.follow(place, head) };
}

/** Follows one node back through a repository. Its own paths count from the content folder. */
class Trail {
  readonly #engine: Engine;
  readonly #node: Node;
  readonly #repository: Repository;
  readonly #root: string;
  /** What one commit found is mostly what the one before it left. */
  readonly #known = new Map<string, Stated | undefined>();

  constructor(engine: Engine, node: Node, repository: Repository, root: string) {
    this.#engine = engine;
    this.#node = node;
    this.#repository = repository;
    this.#root = root;
  }

  onDisk(place: Place): State {
    const absolute = (path: string): string => join(this.#engine.contentDir, path);
    const paths = this.#pathsOf(place).filter((path) => isText(place, path) && existsSync(absolute(path)));
    const files = new Map(paths.map((path) => [path, readFileSync(absolute(path))]));
    return readState(this.#engine, this.#node, place, files)?.state ?? new Map();
  }

  async *follow(place: Place, from: string): AsyncGenerator<Revision> {
    const paths = this.#pathsOf(place).map((path) => posix.join(this.#root, path));
    for (const commit of await commitsOf(this.#repository, from, paths)) {
      const { id, parent, time, author, subject: message } = commit;
      const after = (await this.#at(place, id))?.state;
      if (!after) continue;
      const before = await this.#at(place, parent);
      const former = before ? undefined : await this.#formerPlace(place, commit);
      yield {
        id,
        time,
        author,
        message,
        after,
        before: (former ? await this.#at(former, parent) : before)?.state,
      };
      if (former && parent) return yield* this.follow(former, parent);
    }
  }

  /** Every path that the node's files can have had under their present name. */
  #pathsOf(place: Place): string[] {
    if (place.kind === 'shelf') return [place.path];
    if (place.kind === 'asset')
      return isA(this.#node.type, 'File') ? [place.path, ...FILE_SETTINGS] : FILE_SETTINGS;
    const stem = this.#stemOf(place.files[0]?.path ?? '');
    const usual = this.#suffixes().flatMap((suffix) => ENDINGS.map((ending) => stem + suffix + ending));
    return [...new Set([...place.files.map(({ path }) => path), ...usual])];
  }

  #suffixes(): string[] {
    const spellings = this.#engine.settings.locales.flatMap((locale) => [
      locale,
      locale.replace('_', '-'),
      locale.split('_')[0],
    ]);
    return ['', ...new Set(spellings.map((spelling) => `.${spelling}`))];
  }

  #stemOf(path: string): string {
    const bare = path.replace(/\.[^./]*$/, '');
    const suffix = this.#suffixes().find((each) => each && bare.endsWith(each));
    // Only the node's own place knows whether `example.de` is a name or a translation.
    return suffix && !this.#node.stored('slug')?.toString().endsWith(suffix)
      ? bare.slice(0, -suffix.length)
      : bare;
  }

  async #at(place: Place, commit: string | undefined): Promise<Stated | undefined> {
    if (!commit) return undefined;
    const paths = new Map(this.#pathsOf(place).map((path) => [posix.join(this.#root, path), path]));
    const found = await blobsAt(this.#repository, commit, [...paths.keys()]);
    const blobs = new Map(Array.from(found, ([path, blob]) => [paths.get(path) ?? path, blob]));
    const key = JSON.stringify([...blobs]);
    if (!this.#known.has(key)) this.#known.set(key, await this.#read(place, blobs));
    return this.#known.get(key);
  }

  async #read(place: Place, blobs: Map<string, string>): Promise<Stated | undefined> {
    const content = place.kind === 'asset' ? blobs.get(place.path) : undefined;
    if (isA(this.#node.type, 'File') && !content) return undefined;
    const files = new Map<string, Buffer>();
    for (const [path, blob] of blobs)
      if (isText(place, path)) files.set(path, await this.#repository.bytes(['cat-file', 'blob', blob]));
    const stated = readState(this.#engine, this.#node, place, files);
    if (content) stated?.state.set('checksum', content.slice(0, 8));
    return stated;
  }

  /** Git's guess at renames fails for short files, so the node's id decides where it can. */
  async #formerPlace(place: Place, commit: Commit): Promise<Place | undefined> {
    if (place.kind === 'shelf') return undefined;
    const own = this.#pathsOf(place);
    const folder = place.kind === 'asset' ? 'files' : (own[0] ?? '').split('/').slice(0, 2).join('/');
    const local = (path: string): string => posix.relative(`/${this.#root}`, `/${path}`);
    const placeOf = (path: string): Place =>
      place.kind === 'asset'
        ? { kind: 'asset', path: local(path) }
        : { kind: 'files', files: [{ path: local(path) }] };
    const removals = await removalsIn(this.#repository, commit, posix.join(this.#root, folder));
    const { id, type } = this.#node;
    const named = removals.filter(
      ({ path }) => derivedId(type.name, posix.basename(this.#stemOf(path))) === id,
    );
    for (const { path } of place.kind === 'files' ? [...named, ...removals.slice(0, MOST_CANDIDATES)] : [])
      if ((await this.#at(placeOf(path), commit.parent))?.id === id) return placeOf(path);
    const renamed = removals.find(({ renamedTo }) => renamedTo && own.includes(local(renamedTo)));
    return renamed && placeOf(renamed.path);
  }
}

/** The bytes of an image are not read to tell its history. */
function isText(place: Place, path: string): boolean {
  return place.kind !== 'asset' || path !== place.path;
}
