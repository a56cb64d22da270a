import { type EditorView, highlightActiveLine } from '@codemirror/view';
import { Blocks, CircleCheck } from 'lucide-react';
import { useState } from 'react';
import type { Inspection, MarkupSource } from '../../wire/markup.ts';
import { messageOf } from '../client/api.ts';
import type { Resource } from '../client/use-api.ts';
import { Button } from '../kit/button.tsx';
import { CodeEditor, type Language } from '../kit/code-editor.tsx';
import { formatCount } from '../kit/format.ts';
import { marksFor, ProblemList } from '../source/problems.tsx';
import { WidgetDialog } from './widget-dialog.tsx';

interface PaneProps {
  source: MarkupSource;
  text: string;
  inspection: Resource<Inspection>;
  view: EditorView | null;
  onChange(text: string): void;
  onView(view: EditorView | null): void;
}

/** The code editor with the problems of its unsaved text. */
export function SourcePane({ source, text, inspection, view, onChange, onView }: PaneProps) {
  const [isInserting, setInserting] = useState(false);
  const { file, path, isExported } = source;
  const problems = inspection.data?.problems ?? [];
  const insert = (snippet: string): void => {
    if (!view) return;
    const { state } = view;
    const indent = /^[ \t]*/.exec(state.doc.lineAt(state.selection.main.from).text)?.[0] ?? '';
    view.dispatch(state.replaceSelection(snippet.replaceAll('\n', `\n${indent}`)), { scrollIntoView: true });
  };
  return (
    <div className="source-pane">
      <div className="row">
        <span className="source-status grow" role="status">
          {statusOf(inspection)}
        </span>
        <Button size="small" icon={Blocks} onPress={() => setInserting(true)}>
          Insert widget
        </Button>
      </div>
      <CodeEditor
        label="Source"
        language={languageOf(path)}
        rows="fill"
        value={text}
        onChange={onChange}
        onView={onView}
        extensions={highlightActiveLine()}
        diagnostics={marksFor(problems, file)}
      />
      <ProblemList problems={problems} file={file} view={view} />
      {isInserting && (
        <WidgetDialog
          withBuiltIn={!isExported && /\.html?$/i.test(path)}
          onInsert={insert}
          onClose={() => setInserting(false)}
        />
      )}
    </div>
  );
}

function statusOf({ data, error }: Resource<Inspection>) {
  if (error) return `Not checked. ${messageOf(error)}`;
  if (!data) return 'Checking…';
  if (data.problems.length > 0) return formatCount(data.problems.length, 'problem');
  return (
    <>
      <CircleCheck /> No problems
    </>
  );
}

function languageOf(path: string): Language {
  if (/\.(md|markdown)$/i.test(path)) return 'markdown';
  return /\.(json|txt)(\.hbs)?$/i.test(path) ? 'text' : 'html';
}
