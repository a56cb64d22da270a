import type { Blog } from '../blog.ts';

/** A way to build the blog into `dist`. */
export interface Tool {
  /** Writes the project, and gives the tool's name with its version, and its command line. */
  prepare(dir: string, blog: Blog): Promise<{ name: string; command: string[] }>;
  /** What a build leaves in the project besides `dist`, and a cold one must not find. */
  caches: string[];
}
