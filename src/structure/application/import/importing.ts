import type { Graph } from '../../../graph/graph.ts';
import type { LoadedSite } from '../../../site/loaded-site.ts';
import type { Losses } from '../losses.ts';
import type { Files } from '../output.ts';

/** What the writers of one attempt at an import share. */
export interface Importing {
  /** The export, as it was opened. */
  site: LoadedSite;
  graph: Graph;
  /** By path in the project. */
  files: Files;
  losses: Losses;
  /** In how many earlier attempts each file had an error. Its writer then chooses a more cautious form. */
  failures: ReadonlyMap<string, number>;
}
