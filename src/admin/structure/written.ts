import { printSchema } from '../../deployment/schema/print.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { plainOf } from '../../structure/edit/data.ts';
import { nameOfFile } from '../../structure/edit/files.ts';
import { Workspace } from '../../structure/workspace.ts';
import type { Plain, SchemaFile, Settings } from '../wire/structure.ts';

/** What the schema files say. For a Structr export, what they would say once it is imported. */
export class Written {
  readonly projectDir: string;
  readonly isExport: boolean;
  readonly #workspace: Workspace;

  constructor(site: LoadedSite, isExport: boolean) {
    this.projectDir = site.projectDir;
    this.isExport = isExport;
    this.#workspace = new Workspace(site);
    if (!isExport) return;
    const { files, overlay } = this.#workspace;
    for (const [file, text] of printSchema(site.engine.graph.schema.definition))
      overlay.write(files.named(nameOfFile(file))[0], Buffer.from(text));
  }

  /** The content of the file of a type, or of `_shared` or `_functions`. */
  at(name: string): Settings {
    const { files } = this.#workspace;
    return settingsOf(plainOf(files.get({ file: files.named(name)[0], keys: [] }) ?? null));
  }

  filesOf(name: string): SchemaFile[] {
    return this.#workspace.files.named(name).flatMap((file) => this.read(file) ?? []);
  }

  read(absolute: string): SchemaFile | undefined {
    const bytes = this.#workspace.overlay.read(absolute);
    return bytes ? { path: this.#workspace.shown(absolute), text: bytes.toString() } : undefined;
  }
}

/** A map as it is, and anything else as an empty one. */
export function settingsOf(plain: Plain | undefined): Settings {
  return plain && typeof plain === 'object' && !Array.isArray(plain) ? plain : {};
}
