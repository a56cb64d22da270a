import type { Completion } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { lazy, Suspense } from 'react';
import './code/code.css';

/** `html` completes StructrScript between `${` and `}`. */
export type Language = 'markdown' | 'html' | 'javascript' | 'yaml' | 'structrscript' | 'cypher' | 'text';

/** A problem to mark in the text. Lines and columns count from 1. */
export interface CodeProblem {
  level: 'error' | 'warning';
  message: string;
  line: number;
  column?: number | undefined;
}

/** What a code editor takes. */
export interface CodeEditorProps {
  /** For screen readers. Show a `.field-label` of your own above the editor. */
  label: string;
  language: Language;
  value: string;
  onChange?(value: string): void;
  /** Offered besides the site's functions and keywords, such as the properties of a type. */
  completions?: Completion[];
  diagnostics?: CodeProblem[];
  /** Called for Ctrl+Enter. */
  onRun?(): void;
  /** Gets the view once it exists, and null when it goes, such as for a toolbar. */
  onView?(view: EditorView | null): void;
  /** Read once, when the editor is made. */
  extensions?: Extension;
  /** Attributes of the editable element, such as `id`, `lang` and `aria-describedby`. */
  attributes?: Record<string, string>;
  placeholder?: string;
  isReadOnly?: boolean;
  isInvalid?: boolean;
  autoFocus?: boolean;
  /** The least height in lines; default 6. `fill` takes the parent's height and scrolls. */
  rows?: number | 'fill';
}

const Editor = lazy(() => import('./code/editor.tsx'));

/** CodeMirror, which is loaded when the first one shows. Tab leaves it, and Ctrl+] indents. */
export function CodeEditor(props: CodeEditorProps) {
  const { rows = 6, language, isInvalid } = props;
  return (
    <div
      className={`code-editor ${language} ${rows === 'fill' ? 'fill' : ''}`}
      style={rows === 'fill' ? undefined : { minHeight: `calc(${rows}lh + 1.125rem)` }}
      data-invalid={isInvalid || undefined}
    >
      <Suspense>
        <Editor {...props} />
      </Suspense>
    </div>
  );
}
