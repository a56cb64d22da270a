import type { RehypePlugins } from '../media/markdown.ts';
import type { Problem } from '../problems/problem.ts';
import type { SiteFunctions } from '../script/user-functions.ts';

/** The options of `openSite`, of the Astro integration, and of `corbel.config.mjs`. Paths count from the project. */
export interface SiteOptions {
  /** The deployment folder. Default: `content` if there is one, else the project folder itself. */
  content?: string | undefined;
  /** Default: `schema`. A `schema` inside the deployment folder is read as well. */
  schema?: string | undefined;
  /** The folder for caches and the outbox. Default: `.corbel` in the working directory. */
  state?: string | undefined;
  /** The site's own functions, for both script languages. */
  functions?: SiteFunctions | undefined;
  /** Synchronous plugins that run on the HTML of all Markdown. */
  rehypePlugins?: RehypePlugins | undefined;
  /** These three replace their keys in `site.yaml`. */
  url?: string | undefined;
  base?: string | undefined;
  trailingSlash?: 'always' | 'never' | 'ignore' | undefined;
  /** Whether a build also writes the public API as JSON files. */
  staticApi?: boolean | undefined;
  /** How long the scripts of one page or evaluation may run, in milliseconds. Default 5000. */
  timeLimit?: number | undefined;
  /** Where `CORBEL_SECRET` and its kin come from. Default: `process.env`. */
  env?: Record<string, string | undefined> | undefined;
  /** Takes the lines of the `log` function. Default: standard error. */
  log?: ((line: string) => void) | undefined;
  /** Takes problems that turn up while serving or evaluating. Default: they are logged. */
  onProblem?: ((problem: Problem) => void) | undefined;
}
