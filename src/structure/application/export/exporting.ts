import { stringifyJson } from '../../../formats/json.ts';
import type { Graph } from '../../../graph/graph.ts';
import type { LoadedSite } from '../../../site/loaded-site.ts';
import type { Value, ValueMap } from '../../../values/value.ts';
import type { Losses } from '../losses.ts';
import type { Files } from '../output.ts';

/** What goes into an export besides the application. */
export interface ApplicationExportOptions {
  /** Nodes, links and uploaded files, but no users and no secrets. */
  data?: boolean | undefined;
  /** The data, with users, password hashes and encrypted values. */
  users?: boolean | undefined;
}

/** What the writers of one export share. */
export interface Exporting extends ApplicationExportOptions {
  site: LoadedSite;
  graph: Graph;
  /** By path in the export. */
  files: Files;
  losses: Losses;
}

/** Adds a JSON file. */
export function writeJson({ files }: Exporting, path: string, value: Value): void {
  files.set(path, `${stringifyJson(value, { timeZone: 'UTC', indent: '  ' })}\n`);
}

/** A JSON object, without the keys that are undefined. */
export function recordOf(object: Record<string, Value | undefined>): ValueMap {
  return new Map(Object.entries(object).filter((entry): entry is [string, Value] => entry[1] !== undefined));
}
