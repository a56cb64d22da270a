import { tokenize } from '../../deployment/markup/tokens.ts';
import { INSTRUCTION_MARK } from '../../deployment/structr/instructions.ts';
import { fileSnippet } from '../../problems/snippet.ts';

const OWN_TAG = /^(<\/?)(c|structr):/i;
/** The second alternative passes over a value in quotes. */
const OWN_ATTRIBUTE = /(?<=[\s"'/])(c:|data-structr-meta-)|=\s*(?:"[^"]*"|'[^']*')/gi;

/** Foreign HTML as hand-written markup in which nothing is evaluated, and what that has changed. */
export function makeInert(html: string): { text: string; notes: string[] } {
  const escaped = html.replaceAll('${', () => '\\${');
  let [text, cursor, isRenamed] = ['', 0, false];
  for (const token of tokenize(fileSnippet('', escaped), 'html')) {
    const part = escaped.slice(token.start, token.end);
    // A comment is never evaluated, so a backslash in it would be shown.
    const written = token.kind === 'comment' ? part.replaceAll('\\${', () => '${') : part;
    const isTag = token.kind === 'start' || token.kind === 'end';
    const inert = isTag
      ? renameOwn(written)
      : written.replaceAll(INSTRUCTION_MARK, INSTRUCTION_MARK.replace(':', '-'));
    isRenamed ||= inert !== written;
    text += escaped.slice(cursor, token.start) + inert;
    cursor = token.end;
  }
  text += escaped.slice(cursor);
  const notes = [
    text.includes('\\${') && 'Each "${" outside comments is written as "\\${", so that it stays text.',
    isRenamed && 'Tags, attributes and comments that Corbel would act on are renamed.',
  ];
  const guard = /^\s*(---|\+\+\+)/.test(html) ? '---\n---\n' : '';
  return { text: guard + text, notes: notes.filter((note) => note !== false) };
}

function renameOwn(tag: string): string {
  return tag
    .replace(OWN_TAG, '$1$2-')
    .replace(OWN_ATTRIBUTE, (whole, prefix?: string) =>
      prefix ? `data-was-${prefix.replace(':', '-')}` : whole,
    );
}
