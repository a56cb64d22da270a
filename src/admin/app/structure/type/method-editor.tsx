import type { Finding, MethodView } from '../../../wire/structure.ts';
import { Link } from '../../kit/button.tsx';
import { Section } from '../../kit/page.tsx';
import { Notice } from '../../kit/states.tsx';
import { Findings } from '../edit/failure.tsx';
import { ScriptEditor } from '../edit/script-editor.tsx';
import { ChoiceSetting, FlagSetting, TextSetting } from '../edit/settings.tsx';
import { flagOf, type Sheet, textOf, useSheet } from '../edit/sheet.ts';
import { hrefOfPath } from '../paths.ts';
import { CommandMenu } from '../tree/command-menu.tsx';
import { namingCommands } from '../tree/commands.tsx';
import { usePosted } from '../use-posted.ts';
import { useWorkbench } from '../workbench.ts';
import { Parameters } from './parameters.tsx';

/** When each lifecycle method runs. */
export const LIFECYCLE = new Map([
  ['onNodeCreation', 'Runs inside the call that creates a node.'],
  ['onCreate', 'Runs before a new node is validated. If it fails, nothing is saved.'],
  ['afterCreate', 'Runs once a new node is saved.'],
  ['onSave', 'Runs before a changed node is validated. If it fails, nothing is saved.'],
  ['afterSave', 'Runs once a change is saved.'],
  ['onDelete', 'Runs before a deletion is saved. If it fails, nothing is deleted.'],
  ['afterDelete', 'Runs once a node is deleted. Its values are in data.'],
]);

/** A method's code with the checker's marks, and its settings. */
export function MethodEditor({ method, isInherited }: { method: MethodView; isInherited: boolean }) {
  const bench = useWorkbench();
  const { path, name, declaredBy } = method;
  const sheet = useSheet(path, method.settings, isInherited);
  const event = declaredBy && [...LIFECYCLE].find(([prefix]) => name.startsWith(prefix))?.[1];
  const groups = sheet.isReadOnly ? [] : [namingCommands(bench, path, true)];
  return (
    <Section title={name} actions={<CommandMenu label={`Actions for ${name}`} groups={groups} />}>
      {isInherited && (
        <Notice>
          This is inherited. Change it in <Link href={hrefOfPath(path)}>{declaredBy}</Link>.
        </Notice>
      )}
      {event && <p className="muted">{event}</p>}
      <Code method={method} sheet={sheet} />
      <div className="structure-fields">
        <TextSetting sheet={sheet} name="summary" label="Summary" />
        <ChoiceSetting
          sheet={sheet}
          name="wrapInMain"
          label="JavaScript gives its result by"
          unset="Either way"
          choices={[
            ['true', 'return (wrapped in main)'],
            ['false', 'Its last expression (import works)'],
          ]}
        />
        {!event && <HttpSettings sheet={sheet} />}
      </div>
      {!event && (
        <>
          <div className="structure-checks">
            {declaredBy && <FlagSetting sheet={sheet} name="static" label="Static" />}
            <FlagSetting sheet={sheet} name="private" label="Not callable over HTTP" />
            <FlagSetting sheet={sheet} name="raw" label="Answer with the bare result" />
          </div>
          <Parameters method={method} isReadOnly={sheet.isReadOnly} />
        </>
      )}
    </Section>
  );
}

function HttpSettings({ sheet }: { sheet: Sheet }) {
  return (
    <>
      <ChoiceSetting
        sheet={sheet}
        name="httpVerb"
        label="HTTP verb"
        choices={['POST', 'GET', 'PUT', 'PATCH', 'DELETE']}
      />
      <ChoiceSetting
        sheet={sheet}
        name="api"
        label="Open over HTTP to"
        unset="Whoever its verb is open to"
        choices={[
          ['public', 'Everybody'],
          ['authenticated', 'Signed-in users'],
        ]}
      />
    </>
  );
}

function Code({ method: { name, declaredBy, file }, sheet }: { method: MethodView; sheet: Sheet }) {
  const { draft, structure } = useWorkbench();
  const text = file ? draft.read(file.path, file.text) : textOf(sheet.get('source'));
  const isBare = !!file && !/^\s*\{[\s\S]*\}\s*$/.test(text);
  const question = {
    name,
    type: declaredBy,
    source: isBare ? `{${text}\n}` : text,
    static: flagOf(sheet.get('static')),
    strict: structure.isReadOnly ? false : flagOf(sheet.get('strict')),
    wrapInMain: flagOf(sheet.get('wrapInMain')),
  };
  const { data: problems = [] } = usePosted<Finding[]>('check', question, 400);
  const write = (value: string): void => {
    if (!file) sheet.set({ source: value });
    else
      draft.write(file.path, file.text, {
        value,
        operations: [{ op: 'writeFiles', files: { [file.path]: value } }],
      });
  };
  return (
    <>
      <ScriptEditor
        label={file ? `Code in ${file.path}` : 'Code'}
        owner={declaredBy ?? ''}
        rows={10}
        isJavaScript={isBare}
        isReadOnly={sheet.isReadOnly}
        problems={problems}
        value={text}
        onChange={write}
      />
      <Findings problems={problems} hideFile />
    </>
  );
}
