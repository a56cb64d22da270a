import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import type { Extension, Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { CodeProblem } from '../code-editor.tsx';

const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null, tags.atom, tags.tagName], color: 'var(--code-keyword)' },
  { tag: [tags.string, tags.regexp, tags.attributeValue], color: 'var(--success)' },
  { tag: [tags.number, tags.attributeName, tags.typeName], color: 'var(--warning)' },
  { tag: [tags.function(tags.variableName), tags.propertyName, tags.link, tags.url], color: 'var(--accent)' },
  { tag: [tags.comment, tags.meta, tags.processingInstruction, tags.quote], color: 'var(--muted)' },
  { tag: [tags.heading, tags.strong], fontWeight: '650' },
  { tag: tags.emphasis, fontStyle: 'italic' },
  { tag: tags.strikethrough, textDecoration: 'line-through' },
  { tag: tags.monospace, fontFamily: 'var(--mono)', fontSize: '0.9em' },
]);

/** What every editor has. Prose gets a spelling check, and code gets line numbers and help with brackets. */
export function basics(isProse: boolean): Extension {
  const forProse = EditorView.contentAttributes.of({ spellcheck: 'true', autocapitalize: 'sentences' });
  return [
    EditorView.cspNonce.of(document.querySelector<HTMLElement>('meta[property=csp-nonce]')?.nonce ?? ''),
    EditorView.lineWrapping,
    history(),
    autocompletion({ icons: false }),
    syntaxHighlighting(COLOURS),
    isProse ? forProse : [lineNumbers(), indentOnInput(), bracketMatching(), closeBrackets()],
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
  ];
}

/** A problem as a mark on the word at its place, or on its line if it has no column. */
export function toDiagnostic(doc: Text, { level, message, line, column }: CodeProblem): Diagnostic {
  const { from: start, to: end, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const offset = Math.min(column ? column - 1 : Math.max(text.search(/\S/), 0), text.length);
  const word = /^([\w$]+|.?)/.exec(text.slice(offset))?.[0] ?? '';
  return { severity: level, message, from: start + offset, to: column ? start + offset + word.length : end };
}
