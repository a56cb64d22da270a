import type { EditorView } from '@codemirror/view';
import { History, Play, SquareTerminal } from 'lucide-react';
import { useState } from 'react';
import type { ConsoleLanguage, ConsoleResult } from '../../wire/console.ts';
import { api } from '../client/api.ts';
import { useSession } from '../client/session.ts';
import { Button } from '../kit/button.tsx';
import { Segmented, Switch } from '../kit/choice.tsx';
import { CodeEditor } from '../kit/code-editor.tsx';
import { Menu, MenuItem, MenuSeparator } from '../kit/menu.tsx';
import { Page } from '../kit/page.tsx';
import { Empty, Notice } from '../kit/states.tsx';
import { marksFor } from '../source/problems.tsx';
import { useSubmit } from '../source/use-submit.ts';
import { type Entry, useHistory } from './history.ts';
import { Result } from './result.tsx';
import { RunAs } from './run-as.tsx';
import './console.css';

const LANGUAGES: { value: ConsoleLanguage; label: string }[] = [
  { value: 'structrscript', label: 'StructrScript' },
  { value: 'javascript', label: 'JavaScript' },
  { value: 'cypher', label: 'Cypher' },
];
const EXAMPLES = {
  structrscript: "find('User')",
  javascript: "$.find('User').map((user) => user.name)",
  cypher: 'MATCH (u:User) RETURN u.name, u.eMail',
};

/** Runs scripts and queries against the site's data. */
export default function ConsoleScreen() {
  const { types } = useSession();
  const history = useHistory();
  const [language, setLanguage] = useState(history.entries[0]?.language ?? 'structrscript');
  const [sources, setSources] = useState<Partial<Record<ConsoleLanguage, string>>>({});
  const [options, setOptions] = useState({ as: '', keep: false });
  const [last, setLast] = useState<{ source: string; result: ConsoleResult }>();
  const [view, setView] = useState<EditorView | null>(null);
  const source = sources[language] ?? '';
  const recall = (entry: Entry): void => {
    setLanguage(entry.language);
    setSources({ ...sources, [entry.language]: entry.source });
  };
  const { submit, isPending, error } = useSubmit(async () => {
    if (!source.trim()) return;
    history.add({ language, source });
    setLast({ source, result: await api.post<ConsoleResult>('console', { language, source, ...options }) });
  });
  const actions = (
    <>
      <Menu
        trigger={
          <Button icon={History} isDisabled={history.entries.length === 0}>
            History
          </Button>
        }
      >
        {history.entries.map((entry) => (
          <MenuItem key={entry.language + entry.source} onAction={() => recall(entry)}>
            {entry.source.replace(/\s+/g, ' ').replace(/^(.{44}).+/u, '$1…')}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem isDanger onAction={history.clear}>
          Clear the history
        </MenuItem>
      </Menu>
      <Button variant="primary" icon={Play} isPending={isPending} onPress={submit}>
        Run
      </Button>
    </>
  );
  return (
    <Page title="Console" actions={actions}>
      <div className="row">
        <Segmented<ConsoleLanguage>
          label="Language"
          value={language}
          onChange={setLanguage}
          options={LANGUAGES}
        />
        <RunAs value={options.as} onChange={(as) => setOptions({ ...options, as })} />
        <Switch isSelected={options.keep} onChange={(keep) => setOptions({ ...options, keep })}>
          Keep writes
        </Switch>
      </div>
      <CodeEditor
        label="Script"
        autoFocus
        language={language}
        placeholder={EXAMPLES[language]}
        value={source}
        onChange={(text) => recall({ language, source: text })}
        onRun={submit}
        onView={setView}
        completions={types.map(({ name }) => ({ label: name, type: 'class' }))}
        diagnostics={last?.source === source ? marksFor(last.result.problems, 'console') : []}
      />
      {error && <Notice tone="danger">{error}</Notice>}
      {last ? (
        <Result result={last.result} view={view} />
      ) : (
        <Empty icon={SquareTerminal} title="Run with Ctrl+Enter or ⌘+Enter">
          What a script writes is rolled back, unless you switch on “Keep writes”.
        </Empty>
      )}
    </Page>
  );
}
