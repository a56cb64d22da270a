import { relative, sep } from 'node:path';
import { Folder } from '../deployment/folder.ts';
import { readSchema } from '../deployment/load.ts';
import { Overlay } from '../deployment/overlay.ts';
import { CorbelError } from '../problems/error.ts';
import { startOf } from '../problems/problem.ts';
import { Problems } from '../problems/problems.ts';
import { compileSchema } from '../schema/compile.ts';
import type { SchemaDefinition, Settings } from '../schema/definitions.ts';
import type { Schema } from '../schema/schema.ts';
import type { Layout } from '../site/layout.ts';
import { LoadedSite } from '../site/loaded-site.ts';
import { SchemaFiles } from './edit/files.ts';
import { TrialBackend } from './trial-backend.ts';

/** A site's files and rows with unsaved changes, which can be loaded as a site of their own. */
export class Workspace {
  readonly overlay = new Overlay();
  readonly backend: TrialBackend;
  readonly files: SchemaFiles;
  readonly layout: Layout;
  readonly #site: LoadedSite;
  readonly #loaded: LoadedSite[] = [];

  constructor(site: LoadedSite) {
    this.#site = site;
    this.layout = site.layout;
    this.backend = new TrialBackend(site.store.contents);
    this.files = new SchemaFiles(this.overlay, site.layout);
  }

  /** The site as it would be now. */
  load(adapt?: (definition: SchemaDefinition) => void): LoadedSite {
    const { overlay, backend } = this;
    const quiet = { log: () => {}, onProblem: () => {} };
    const trial = { overlay, backend, adapt };
    const site = new LoadedSite(this.layout.projectDir, {
      ...this.#site.options,
      ...quiet,
      store: 'read',
      trial,
    });
    this.#loaded.push(site);
    return site;
  }

  /** The same as a site that has just been loaded, but with the data of disabled assignments too. */
  withDisabled(site: LoadedSite): LoadedSite {
    const hasDisabled = settingsIn(site.engine.graph.schema.definition).some(
      ({ enabled }) => enabled === false,
    );
    return hasDisabled ? this.load(enableAll) : site;
  }

  /** The schema as it would be now, with every assignment enabled. */
  compile(problems = new Problems()): Schema {
    const { schemaDirs, projectDir } = this.layout;
    const { settings, env } = this.#site.engine;
    const folders = schemaDirs.map((dir) => new Folder(dir, projectDir, problems, this.overlay));
    const definition = readSchema(folders, problems);
    enableAll(definition);
    return compileSchema(
      definition,
      { timeZone: settings.timeZone, secret: env.CORBEL_SECRET || undefined },
      problems,
    );
  }

  /** A path from the project folder. */
  shown(absolute: string): string {
    return relative(this.layout.projectDir, absolute).replaceAll(sep, '/');
  }

  /** Throws unless the first trial site was read from the same bytes as the real one. */
  demandUnchanged(fresh: LoadedSite): void {
    for (const [index, folder] of fresh.folders.entries()) {
      const known = this.#site.folders[index]?.digests ?? new Map<string, string>();
      // The bytes of `files/` are not read in loading, but are noted when the site writes them.
      const paths = [...folder.digests.keys(), ...known.keys()].filter((path) => !path.startsWith('files/'));
      const changed = paths.find((path) => known.get(path) !== folder.digests.get(path));
      if (changed === undefined) continue;
      const file = folder.shown(changed);
      throw new CorbelError('file-changed', `${file} has changed on disk since the site was read`, {
        status: 409,
        location: startOf(file),
        hint: 'Load the site again, and repeat the operation.',
      });
    }
  }

  /** Lets go of the trial sites but these. */
  release(...kept: LoadedSite[]): void {
    for (const site of this.#loaded.splice(0)) {
      if (kept.includes(site)) this.#loaded.push(site);
      else void site.close().catch(() => {});
    }
  }
}

function enableAll(definition: SchemaDefinition): void {
  for (const settings of settingsIn(definition)) settings.enabled = undefined;
}

function settingsIn({ types, relationships }: SchemaDefinition): Settings[] {
  const ends = relationships.flatMap(({ forward, backward }) => [forward ?? [], backward ?? []].flat());
  const assignments = new Set([...[...types, ...relationships].flatMap((each) => each.assignments), ...ends]);
  for (const { definition } of assignments)
    for (const child of definition.assignments ?? []) assignments.add(child);
  return [...assignments].flatMap((assignment) =>
    assignment.location ? [assignment, assignment.definition] : [],
  );
}
