import type { SavedSize } from '../../src/build/saved-sizes.ts';
import type { SiteOptions } from '../../src/core.ts';
import type { AstroRoute } from '../ownership.ts';
import type { CodeOption } from './code-options.ts';

/** The file beside the server's entry in which a build leaves its manifest. */
export const MANIFEST_FILE = 'corbel.json';

/** What a build tells its server. Paths are relative, so that the project can be moved. */
export interface Manifest {
  /** From the server's folder to the project, to the client folder, and to the adapter's own entry. */
  root: string;
  client: string;
  adapterEntry: string;
  options: SiteOptions;
  codeOptions: CodeOption[];
  routes: AstroRoute[];
  /** The files in the client folder that Corbel wrote. */
  copies: string[];
  /** Those of them that may be served, each with the ids of the nodes that must still be public for that. */
  pinned: [file: string, ids: string[]][];
  sizes: SavedSize[];
}
