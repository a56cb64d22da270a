import type { Graph } from '../graph/graph.ts';
import type { Problems } from '../problems/problems.ts';
import type { SiteMarkup } from '../render/tree.ts';
import type { ScriptField } from '../schema/definitions.ts';
import type { Settings } from '../script/engine.ts';
import type { Folder } from './folder.ts';

/** What the readers of a deployment folder fill, and what they share. */
export interface Loading {
  /** The deployment folder. */
  folder: Folder;
  settings: Settings;
  graph: Graph;
  markup: SiteMarkup;
  problems: Problems;
  /** Paths in the folder that Structr's sidecars account for. What is left over is hand-written. */
  claimed: Set<string>;
  /** Runs a script as the superuser, in a transaction of its own. A failure is reported as a warning. */
  runScript(script: ScriptField): void;
}
