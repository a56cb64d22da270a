import { renderStructrMarkdown } from '../../media/markdown.ts';
import { sanitizeHtml } from '../../media/sanitize.ts';
import type { ScriptFunction } from '../../script/function.ts';
import { Markup } from '../../values/value.ts';
import { escapeText } from '../escape/characters.ts';

/** The functions that make markup of anybody's text, without letting it run anything. */
export const formattingFunctions: ScriptFunction[] = [
  formatting('lines', 'The text with a `br` for each line break.', (text) =>
    escapeText(text).replaceAll('\n', '<br>'),
  ),
  formatting('sanitize', 'HTML with its formatting, but without scripts and other active content.', (text) =>
    sanitizeHtml(text, 'text'),
  ),
  formatting('markdown', "The sanitised HTML of Markdown text, in Structr's dialect.", (text) =>
    sanitizeHtml(renderStructrMarkdown(text), 'text'),
  ),
];

function formatting(name: string, summary: string, toHtml: (text: string) => string): ScriptFunction {
  return {
    name,
    params: 'text',
    returns: 'Markup',
    summary,
    onNull: 'null',
    run: (scope, text) => new Markup(toHtml(scope.text(text))),
  };
}
