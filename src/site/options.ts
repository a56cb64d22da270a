import type { Overlay } from '../deployment/overlay.ts';
import type { RehypePlugins } from '../media/markdown.ts';
import type { Problem } from '../problems/problem.ts';
import type { SchemaDefinition } from '../schema/definitions.ts';
import type { SiteFunctions } from '../script/user-functions.ts';
import type { Backend, StoreMode } from '../store/backend.ts';
import type { Store } from '../store/store.ts';

/** A site as it would be after some changes. */
export interface Trial {
  overlay: Overlay;
  backend: Backend;
  /** Changes the schema before it is compiled. */
  adapt?: ((definition: SchemaDefinition) => void) | undefined;
}

/** The options of `openSite`, of the Astro integration, and of `corbel.config.mjs`. Paths count from the project. */
export interface SiteOptions {
  /** The deployment folder. Default: `content` if there is one, else the project folder itself. */
  content?: string | undefined;
  /** Default: `schema`. A `schema` inside the deployment folder is read as well. */
  schema?: string | undefined;
  /** The folder for the store, caches and the outbox. Default: `.corbel` in the working directory. */
  state?: string | undefined;
  /**
   * `write` locks the store at once. `read` never locks or writes: changes stay in memory. `on-write` locks at
   * the first write. Default: lock at once if there is a store, and otherwise at the first write.
   */
  store?: StoreMode | undefined;
  /** An open site whose store and lock this one takes over, as in a reload. Close one of the two afterwards. */
  replaces?: { readonly store: Store } | undefined;
  /** Unsaved files and rows to load in place of those on disk. Operations on the schema are tried out this way. */
  trial?: Trial | undefined;
  /** The site's own functions, for both script languages. */
  functions?: SiteFunctions | undefined;
  /** Synchronous plugins that run on the HTML of all Markdown. */
  rehypePlugins?: RehypePlugins | undefined;
  /** These three replace their keys in `site.yaml`. */
  url?: string | undefined;
  base?: string | undefined;
  trailingSlash?: 'always' | 'never' | 'ignore' | undefined;
  /** Whether a server keeps the pages that it rendered for anonymous visitors. Replaces `cache` in `site.yaml`. */
  cache?: boolean | undefined;
  /** Whether a build also writes the public API as JSON files. */
  staticApi?: boolean | undefined;
  /** How long the scripts of one page or evaluation may run, in milliseconds. Default 5000. */
  timeLimit?: number | undefined;
  /** Which requests a server logs, and how. Default: `CORBEL_LOG`, else `errors`. */
  requestLog?: 'errors' | 'text' | 'json' | 'off' | undefined;
  /** The path below the base at which a server says how it is, or `off`. Default `/_health`. */
  health?: string | undefined;
  /** How many seconds a server that is told to stop gets for its work. Default 10. */
  stopTimeout?: number | undefined;
  /** Where `CORBEL_SECRET` and its kin come from. Default: `process.env`. */
  env?: Record<string, string | undefined> | undefined;
  /** Takes the lines of the `log` function. Default: standard error. */
  log?: ((line: string) => void) | undefined;
  /** Takes problems that turn up while serving or evaluating. Default: they are logged. */
  onProblem?: ((problem: Problem) => void) | undefined;
}
