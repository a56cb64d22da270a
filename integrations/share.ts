import { resolve } from 'node:path';
import { AstroError } from 'astro/errors';
import { CorbelError } from '../src/problems/error.ts';
import { errorsIn, formatProblem } from '../src/problems/problem.ts';
import { readEntries } from './entries.ts';
import type { Project } from './project.ts';
import { setSharedSite } from './shared-site.ts';

/** Lets the loader and the component reach whichever site the project has open. */
export function shareSite(project: Project): void {
  setSharedSite({
    entries(type, locale) {
      project.isLoaderCurrent = true;
      if (errorsIn(project.site.problems).length > 0) return undefined;
      try {
        return readEntries(project.site, type, locale);
      } catch (error) {
        throw forAstro(error, project);
      }
    },
    renderComponent: (name, input) =>
      project.site.renderComponent(name, input).catch((error) => {
        throw forAstro(error, project);
      }),
  });
}

/** Astro shows the place in `loc` with a code frame, in the terminal and in its overlay. */
function forAstro(thrown: unknown, { site }: Project): unknown {
  if (!(thrown instanceof CorbelError)) return thrown;
  const error = new AstroError(formatProblem(thrown.toProblem()));
  const { location } = thrown;
  // Corbel names text that is in no file in angle brackets.
  if (!location || location.file.startsWith('<')) return error;
  return Object.assign(error, { loc: { ...location, file: resolve(site.projectDir, location.file) } });
}
