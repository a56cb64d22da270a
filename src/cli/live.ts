import type { SiteOptions } from '../core.ts';
import { LiveSite } from '../host/live-site.ts';
import { CorbelError } from '../problems/error.ts';
import { formatLocation, type Problem } from '../problems/problem.ts';
import { countProblems, describeReload, printProblem } from './report.ts';

/** Opens a site for a server that reports on the terminal. Throws if the site or its store cannot be loaded. */
export async function openForServing(dir: string, options: SiteOptions): Promise<LiveSite> {
  const warned = new Set<string>();
  const onProblem = (problem: Problem): void => {
    // A warning about a template would otherwise come with every request.
    if (problem.level === 'warning' && problem.location) {
      const place = `${problem.code} ${formatLocation(problem.location)}`;
      if (warned.has(place)) return;
      warned.add(place);
    }
    printProblem({
      ...problem,
      message: onOneLine(problem.message),
      hint: problem.hint && onOneLine(problem.hint),
    });
  };
  const live = await LiveSite.open(
    dir,
    { ...options, store: 'write' },
    {
      onProblem,
      onReload(reloaded) {
        warned.clear();
        for (const problem of reloaded.problems) printProblem(problem);
        console.log(describeReload(reloaded));
      },
    },
  );
  for (const problem of live.problems) printProblem(problem);
  if (live.isSound) return live;
  await live.close();
  throw new CorbelError('bad-site', `the server did not start, because of ${countProblems(live.problems)}`);
}

/** A message may quote a visitor, who must not be able to add lines of their own to the log. */
function onOneLine(text: string): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replaceAll('\n', '\\n').replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, escaped);
}
