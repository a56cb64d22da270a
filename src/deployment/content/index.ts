import type { Node } from '../../graph/entity.ts';
import type { Loading } from '../loading.ts';
import type { YamlEntry } from '../yaml.ts';
import { readData } from './data.ts';
import { readFiles } from './files.ts';
import { fill } from './fill.ts';
import { readGroupValues } from './group-values.ts';
import { readGroups } from './groups.ts';
import { ledgerOf } from './ledger.ts';
import { resolveLinks } from './links.ts';
import { readLocalizations } from './localizations.ts';
import { readMailTemplates } from './mail-templates.ts';
import type { Reading } from './reading.ts';
import { validateAll } from './validation.ts';

/** Reads the hand-written content of a deployment folder into the graph. `finish` and `validate` come last. */
export class ContentReader {
  readonly #reading: Reading;

  constructor({ folder, settings, graph, problems, claimed }: Loading) {
    const ledger = ledgerOf(graph);
    ledger.digests = folder.digests;
    this.#reading = {
      folder,
      settings,
      graph,
      problems,
      claimed,
      ledger,
      sources: new Map(),
      pendingLinks: [],
      pendingGroups: new Map(),
      lost: [],
    };
  }

  /** Reads `security/groups.yaml`. */
  groups(): void {
    readGroups(this.#reading);
  }

  /** Reads `files/` and `files.yaml`. */
  files(): void {
    readFiles(this.#reading);
  }

  /** Reads localizations and mail templates. */
  texts(): void {
    readLocalizations(this.#reading);
    readMailTemplates(this.#reading);
  }

  /** Reads `data/`. */
  data(): void {
    readData(this.#reading);
  }

  /** Writes hand-written keys, such as a page's front matter, to a node of the graph. */
  fill(node: Node, entries: YamlEntry[]): void {
    fill(this.#reading, node, entries);
  }

  /** Makes all links, and stores the values of groups. */
  finish(): void {
    resolveLinks(this.#reading);
    readGroupValues(this.#reading);
  }

  /** Validates every entity of the graph. */
  validate(): void {
    validateAll(this.#reading);
  }
}
