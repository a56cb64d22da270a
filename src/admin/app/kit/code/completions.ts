import { type Completion, type CompletionSource, snippetCompletion } from '@codemirror/autocomplete';
import { EditorState, type Extension } from '@codemirror/state';
import type { LibraryEntry } from '../../../wire/library.ts';
import { api } from '../../client/api.ts';
import { session } from '../../client/session.ts';
import type { CodeEditorProps, Language } from '../code-editor.tsx';

/** How far back an open `${` is looked for. */
const REACH = 2000;
let library: Promise<Completion[]> | undefined;

/** Completes the editor's own words, and the site's functions and keywords wherever a script can name them. */
export function completionsFor(props: () => CodeEditorProps): Extension {
  const autocomplete: CompletionSource = async (context) => {
    const { language, completions = [] } = props();
    const from = context.matchBefore(/\w*/)?.from ?? context.pos;
    const before = context.state.sliceDoc(Math.max(from - REACH, 0), from);
    if (from === context.pos && !context.explicit && !before.endsWith('.')) return null;
    const script = language === 'html' ? openScript(before) : { language, text: before };
    if (!script) return null;
    const options = [...completions, ...(namesLibrary(script) ? await loadLibrary() : [])];
    return options.length > 0 ? { from, options, validFor: /^\w*$/ } : null;
  };
  const data = [{ autocomplete }];
  return EditorState.languageData.of(() => data);
}

interface Script {
  language: Language;
  /** Up to the word that is being typed. */
  text: string;
}

function openScript(markup: string): Script | undefined {
  const start = markup.lastIndexOf('${');
  const text = markup.slice(start + 2);
  if (start >= 0 && text.split('}').length <= text.split('{').length)
    return { language: text.startsWith('{') ? 'javascript' : 'structrscript', text };
  const directive = /\sc:(?:each|show|hide)="([^"]*)$/.exec(markup)?.[1];
  return directive === undefined ? undefined : { language: 'structrscript', text: directive };
}

function namesLibrary({ language, text }: Script): boolean {
  if (language === 'javascript') return /(\$|Structr)\.$/.test(text);
  const isInString = /["']/.test(text.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, ''));
  return language === 'structrscript' && !text.endsWith('.') && !isInString;
}

async function loadLibrary(): Promise<Completion[]> {
  if (!session.value?.mayCode) return [];
  library ??= api.get<LibraryEntry[]>('library').then(
    (entries) => entries.map(toCompletion),
    () => {
      // Typing goes on without it, and the next word tries again.
      library = undefined;
      return [];
    },
  );
  return library;
}

function toCompletion({ name: label, params, summary }: LibraryEntry): Completion {
  const info = summary.replaceAll('`', '');
  if (params === null) return { label, info, type: 'keyword' };
  return snippetCompletion(`${label}(${params === '()' ? '' : '${}'})`, {
    label,
    info,
    detail: params,
    type: 'function',
  });
}
