import type { Finding } from '../../../wire/structure.ts';
import { CodeEditor } from '../../kit/code-editor.tsx';
import { typeAt } from '../paths.ts';
import { typeLabel } from '../tree/outline.ts';
import { useWorkbench } from '../workbench.ts';

interface ScriptProps {
  label: string;
  /** The type of `this`, whose properties and methods are completed. */
  owner: string;
  value: string;
  onChange(value: string): void;
  isReadOnly: boolean;
  rows: number;
  problems?: Finding[];
  /** For a `.js` file, which needs no braces. */
  isJavaScript?: boolean;
}

/** A script of the schema: JavaScript in braces, and else StructrScript. */
export function ScriptEditor({ owner, problems = [], isJavaScript, ...props }: ScriptProps) {
  const type = typeAt(useWorkbench().structure, owner);
  const isJs = isJavaScript || props.value.trimStart().startsWith('{');
  const completions = [
    ...(type?.properties ?? []).map((each) => ({
      label: each.alias,
      detail: typeLabel(each),
      type: 'property',
    })),
    ...(type?.methods ?? []).map(({ name }) => ({ label: name, type: 'method' })),
  ];
  const diagnostics = problems.map(({ level, message, hint, location }) => ({
    level,
    message: hint ? `${message}. ${hint}` : message,
    line: location?.line ?? 1,
    column: location?.column,
  }));
  return (
    <div className="field">
      <span className="row">
        <span className="field-label grow">{props.label}</span>
        <small className="muted">{isJs ? 'JavaScript' : 'StructrScript, or JavaScript in { }'}</small>
      </span>
      <CodeEditor
        {...props}
        language={isJs ? 'javascript' : 'structrscript'}
        completions={completions}
        diagnostics={diagnostics}
      />
    </div>
  );
}
