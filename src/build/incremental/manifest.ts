import { hash } from 'node:crypto';
import { appendFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Layout } from '../../site/layout.ts';
import type { SavedSize } from '../saved-sizes.ts';
import type { Lookup, Memory, NodePrint, PageNote } from './memory.ts';

/** Goes up whenever `Saved` changes. */
const FORMAT = 2;

/** A `Memory` as JSON. What many pages share is in `ids`, `words`, `lists` and `lookups`, and they hold its position. */
interface Saved {
  code: string;
  /** Those of the nodes first. */
  ids: string[];
  words: string[];
  types: number[];
  fingerprints: string[];
  lists: (readonly string[])[];
  lookups: [locale: number, path: string, answer: number][];
  pages: SavedPage[];
  inode: number;
  sealedAt: number;
  /** Those that are not in `pages`. */
  files: [string, string][];
}

type SavedPage = [
  file: string,
  subject: string,
  ids: number[],
  lists: [keys: number, types: number, indexKeys: number],
  until: number | null,
  lookups: number[],
  /** Null if they are the same. */
  links: number[] | null,
  deadLinks: PageNote['deadLinks'],
  sizes: readonly SavedSize[],
  isAbsent: boolean,
  usesFrontend: boolean,
];

/** The file in the state folder that keeps the memory of one project's builds into one folder. */
export class Manifest {
  readonly path: string;
  readonly #owner: string;

  constructor({ stateDir, projectDir }: Layout, out: string, version: string) {
    this.#owner = JSON.stringify([FORMAT, version, projectDir, out]);
    const name = hash('sha1', JSON.stringify([projectDir, out])).slice(0, 12);
    this.path = join(stateDir, 'cache', 'builds', `${name}.json`);
  }

  /** Undefined if there is none, or it is damaged, or another project or version wrote it. */
  read(): Memory | undefined {
    let bytes: Buffer;
    try {
      bytes = readFileSync(this.path);
    } catch {
      return undefined;
    }
    const end = bytes.indexOf('\n') + 1;
    const body = bytes.subarray(end);
    return bytes.toString('utf8', 0, end) === this.#headOf(body) ? unpack(JSON.parse(`${body}`)) : undefined;
  }

  write(memory: Memory): void {
    const body = Buffer.from(JSON.stringify(pack(memory)));
    const draft = `${this.path}.${process.pid}.tmp`;
    mkdirSync(dirname(this.path), { recursive: true });
    writeFileSync(draft, this.#headOf(body));
    appendFileSync(draft, body);
    renameSync(draft, this.path);
  }

  #headOf(body: Buffer): string {
    return `${JSON.stringify([hash('sha1', this.#owner), hash('sha1', body)])}\n`;
  }
}

/** Gives each distinct item its position in a list. */
class Table<Item> {
  readonly #places = new Map<Item, number>();

  readonly placeOf = (item: Item): number =>
    this.#places.get(item) ?? this.#places.set(item, this.#places.size).size - 1;

  get items(): Item[] {
    return [...this.#places.keys()];
  }
}

function pack({ code, nodes, pages, output }: Memory): Saved {
  const [ids, lists, lookups] = [new Table<string>(), new Table<readonly string[]>(), new Table<Lookup>()];
  const words = new Table<string>();
  for (const id of nodes.keys()) ids.placeOf(id);
  const saved = Array.from(pages, ([file, note]): SavedPage => {
    const { keys, types, indexKeys, until } = note.reads;
    return [
      file,
      note.subject,
      note.reads.ids.map(ids.placeOf),
      [lists.placeOf(keys), lists.placeOf(types), lists.placeOf(indexKeys)],
      Number.isFinite(until) ? until : null,
      note.lookups.map(lookups.placeOf),
      note.links === note.lookups ? null : note.links.map(lookups.placeOf),
      note.deadLinks,
      note.sizes,
      note.isAbsent,
      note.usesFrontend,
    ];
  });
  return {
    code,
    ids: ids.items,
    types: Array.from(nodes.values(), ([type]) => words.placeOf(type)),
    fingerprints: Array.from(nodes.values(), ([, fingerprint]) => fingerprint),
    lists: lists.items,
    lookups: lookups.items.map(({ locale, path, answer }) => [
      words.placeOf(locale),
      path,
      words.placeOf(answer),
    ]),
    words: words.items,
    pages: saved,
    ...output,
    files: [...output.files].filter(([file]) => pages.get(file)?.isAbsent !== false),
  };
}

function unpack(saved: Saved): Memory {
  const { code, inode, sealedAt } = saved;
  const from =
    <Item>(items: Item[]) =>
    (place: number) =>
      items[place] as Item;
  const [id, word, list] = [from(saved.ids), from(saved.words), from(saved.lists)];
  const lookup = from(
    saved.lookups.map(
      ([locale, path, answer]): Lookup => ({ locale: word(locale), path, answer: word(answer) }),
    ),
  );
  const files = new Map(saved.files);
  const pages = new Map<string, PageNote>();
  for (const page of saved.pages) {
    const [file, subject, ids, lists, until, lookups, links, deadLinks, sizes, isAbsent, usesFrontend] = page;
    const reads = {
      ids: ids.map(id),
      keys: list(lists[0]),
      types: list(lists[1]),
      indexKeys: list(lists[2]),
      until: until ?? Number.POSITIVE_INFINITY,
      isVolatile: false,
    };
    if (!isAbsent) files.set(file, '');
    const own = lookups.map(lookup);
    pages.set(file, {
      subject,
      reads,
      lookups: own,
      links: links?.map(lookup) ?? own,
      deadLinks,
      sizes,
      isAbsent,
      usesFrontend,
    });
  }
  const nodes = new Map(
    saved.types.map((type, place): [string, NodePrint] => [
      id(place),
      [word(type), saved.fingerprints[place] as string],
    ]),
  );
  return { code, nodes, pages, output: { inode, sealedAt, files } };
}
