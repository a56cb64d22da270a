import type { EditorView } from '@codemirror/view';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { SourceProblem } from '../../wire/source.ts';
import { messageOf } from '../client/api.ts';
import type { CodeProblem } from '../kit/code-editor.tsx';
import './source.css';

interface ProblemsProps {
  problems: SourceProblem[];
  /** The file in the editor, whose problems lead to their place. */
  file?: string;
  view?: EditorView | null;
}

/** Problems with their places. */
export function ProblemList({ problems, file, view }: ProblemsProps) {
  if (problems.length === 0) return null;
  return (
    <ul className="source-problems" aria-label="Problems">
      {problems.map((problem) => {
        const { level, location } = problem;
        const Icon = level === 'error' ? CircleAlert : TriangleAlert;
        return (
          <li key={JSON.stringify(problem)} className={level}>
            <Icon role="img" aria-label={level} />
            <span>
              {wordsOf(problem)}{' '}
              {location && view && location.file === file ? (
                <button type="button" onClick={() => reveal(view, location).focus()}>
                  Line {location.line}
                </button>
              ) : (
                location && <code>{`${location.file}:${location.line}`}</code>
              )}
            </span>
          </li>
        );
      })}
    </ul>
  );
}

/** The problems of one file, as the code editor marks them. */
export function marksFor(problems: SourceProblem[], file: string): CodeProblem[] {
  return problems.flatMap((problem) =>
    problem.location?.file === file
      ? [{ ...problem.location, level: problem.level, message: wordsOf(problem) }]
      : [],
  );
}

/** Puts the cursor at a place, and scrolls to it. */
export function reveal(view: EditorView, { line, column }: { line: number; column: number }): EditorView {
  const { doc } = view.state;
  const { from, to } = doc.line(Math.min(line, doc.lines));
  view.dispatch({ selection: { anchor: Math.min(from + column - 1, to) }, scrollIntoView: true });
  return view;
}

function wordsOf({ message, hint }: SourceProblem): string {
  return hint ? `${messageOf(message)} ${hint}` : messageOf(message);
}
