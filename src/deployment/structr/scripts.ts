import type { Problems } from '../../problems/problems.ts';
import { type Snippet, sliceSnippet, trimSnippet } from '../../problems/snippet.ts';
import { scanTemplate } from '../../script/scan.ts';
import type { Loading } from '../loading.ts';

/** Runs a script file such as `pre-deploy.conf`, if there is one and it holds more than comments. */
export function runScriptFile({ folder, problems, runScript }: Loading, path: string): void {
  const file = folder.has(path) ? folder.read(path) : undefined;
  if (!file) return;
  const [comments = ''] = /^(?:\s+|(?:\/\/|#).*|\/\*[\s\S]*?\*\/)*/.exec(file.text) ?? [];
  const body = trimSnippet(sliceSnippet(file, comments.length));
  if (body.text === '') return;
  for (const source of body.text.startsWith('$') ? scriptsIn(body, problems) : [body]) {
    if (!warnOfLanguage(source, problems)) runScript({ source, strict: false });
  }
}

/** Warns if a script without `${}` is in a language that Corbel lacks, and says whether it is. */
export function warnOfLanguage(script: Snippet, problems: Problems): boolean {
  const [, language] = /^\s*(python|ruby|R)\{/.exec(script.text) ?? [];
  if (!language) return false;
  const message = `a script in ${language} cannot be run`;
  problems.warn('not-supported', message, script.locate(0), 'Write it in JavaScript or StructrScript.');
  return true;
}

/** Warns of each `${python{…}}` and the like in a text. */
export function warnOfLanguages(text: Snippet, problems: Problems): void {
  for (const { index } of text.text.matchAll(/\$\{(?=\w+\{)/g)) {
    warnOfLanguage(sliceSnippet(text, index + 2), problems);
  }
}

function scriptsIn(text: Snippet, problems: Problems): Snippet[] {
  return scanTemplate(text.text, { escapes: false }).flatMap(({ kind, start, end }) => {
    if (kind === 'unclosed') {
      problems.warn(
        'unclosed-script',
        'this script is never closed, and is not run',
        text.locate(start),
        'Add the "}".',
      );
    }
    return kind === 'script' ? [sliceSnippet(text, start + 2, end - 1)] : [];
  });
}
