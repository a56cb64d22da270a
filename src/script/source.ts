import { CorbelError } from '../problems/error.ts';
import { type Snippet, sliceSnippet, trimSnippet } from '../problems/snippet.ts';
import type { ScriptField } from '../schema/definitions.ts';
import { scriptEnd } from './scan.ts';

/** The language of what stands between `${` and `}`. JavaScript has a second pair of braces. */
export function languageOf(source: string): 'structrscript' | 'javascript' | 'other' {
  const name = source.endsWith('}') ? /^([a-z]*)\{/i.exec(source)?.[1] : undefined;
  if (name === undefined) return 'structrscript';
  return name === '' || name === 'js' ? 'javascript' : 'other';
}

/** The code between the inner braces of a JavaScript source. */
export function javaScriptOf(source: Snippet): Snippet {
  return sliceSnippet(source, source.text.indexOf('{') + 1, -1);
}

/** The script of a field. It needs no `${` and `}`, but may have them. */
export function sourceOfField(field: ScriptField): Snippet {
  const source = trimSnippet(field.source);
  const isWrapped = source.text.startsWith('${') && scriptEnd(source.text, 0) === source.text.length;
  return isWrapped ? sliceSnippet(source, 2, -1) : source;
}

/** The error for a script such as `${python{…}}`. */
export function otherLanguage(source: Snippet): CorbelError {
  const name = source.text.slice(0, source.text.indexOf('{'));
  return new CorbelError('unsupported-language', `Corbel cannot run scripts in "${name}"`, {
    location: source.locate(0),
    hint: 'Write it in JavaScript, as ${{ … }}, or in StructrScript.',
  });
}
