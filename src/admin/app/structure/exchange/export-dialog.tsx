import { Download } from 'lucide-react';
import { useState } from 'react';
import type { Exported } from '../../../wire/structure.ts';
import { Button } from '../../kit/button.tsx';
import { Checkbox, Segmented } from '../../kit/choice.tsx';
import { CodeEditor } from '../../kit/code-editor.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Section } from '../../kit/page.tsx';
import { Notice } from '../../kit/states.tsx';
import { Failure } from '../edit/failure.tsx';
import { toggled } from '../edit/sheet.ts';
import { isOwnType } from '../tree/outline.ts';
import { usePosted } from '../use-posted.ts';
import { useWorkbench } from '../workbench.ts';

const FORMATS = {
  xml: { label: 'fleXive XML', file: 'types.xml', language: 'html' },
  json: { label: 'schema.json', file: 'schema.json', language: 'javascript' },
  ts: { label: 'Script', file: 'types.ts', language: 'javascript' },
} as const;
type Format = keyof typeof FORMATS;

const SCRIPT_OPTIONS = {
  scripts: 'Methods and event scripts',
  imports: 'Import statements',
  overwriteScripts: 'Overwrite scripts at the target',
  deleteExisting: 'First delete these types and their nodes',
  defaultsOnly: 'Only names, data types and nesting',
  systemTypes: 'Built-in types',
  workflow: 'Workflow names',
  unicode: 'Escape characters outside ASCII',
};
const NEEDS = { trait: 'inherits from', shared: 'uses', link: 'links to' };

/** Writes types in one of three formats, with a summary and a preview. Without `chosen`, all are. */
export function ExportDialog({ chosen }: { chosen?: string[] }) {
  const { structure, show } = useWorkbench();
  const own = structure.types.filter(isOwnType).map(({ path }) => path);
  const [types, setTypes] = useState(chosen ?? own);
  const [format, setFormat] = useState<Format>('xml');
  const [flags, setFlags] = useState(['dependencies', 'scripts', 'imports', 'overwriteScripts']);
  const options = { dependencies: 'What they depend on', ...(format === 'ts' && SCRIPT_OPTIONS) };
  const question = {
    ...Object.fromEntries(Object.keys(options).map((key) => [key, flags.includes(key)])),
    format,
    // An export of everything also has the global functions and the unused definitions.
    types: own.every((name) => types.includes(name)) ? [] : types,
  };
  const { data, error, isCurrent } = usePosted<Exported>('export', types.length > 0 ? question : null);
  const { file, language } = FORMATS[format];
  const footer = (
    <>
      <Button onPress={() => show(null)}>Close</Button>
      <Button
        variant="primary"
        icon={Download}
        isDisabled={!data || !isCurrent}
        onPress={() => download(file, data?.text ?? '')}
      >
        Download {file}
      </Button>
    </>
  );
  const formats = Object.entries(FORMATS).map(([value, { label }]) => ({ value: value as Format, label }));
  return (
    <Dialog size="large" title="Export types" footer={footer} onClose={() => show(null)}>
      <Segmented<Format> label="Format" value={format} onChange={setFormat} options={formats} />
      <Ticks
        legend="Types"
        choices={[...new Set([...own, ...(chosen ?? [])])].map((name) => [name, name])}
        ticked={types}
        onChange={setTypes}
      />
      <Ticks legend="Options" choices={Object.entries(options)} ticked={flags} onChange={setFlags} />
      {types.length === 0 && <Notice>Choose at least one type.</Notice>}
      <Failure error={error} />
      {data && <Summary exported={data} />}
      {data && (
        <Section title="Preview">
          <div className="structure-export">
            <CodeEditor
              label="Preview of the export"
              language={language}
              value={data.text}
              rows="fill"
              isReadOnly
            />
          </div>
        </Section>
      )}
    </Dialog>
  );
}

function Ticks(props: {
  legend: string;
  choices: [string, string][];
  ticked: string[];
  onChange(ticked: string[]): void;
}) {
  const { legend, choices, ticked, onChange } = props;
  return (
    <fieldset className="structure-checks">
      <legend className="field-label">{legend}</legend>
      {choices.map(([key, label]) => (
        <Checkbox
          key={key}
          isSelected={ticked.includes(key)}
          onChange={(isOn) => onChange(toggled(ticked, key, isOn))}
        >
          {label}
        </Checkbox>
      ))}
    </fieldset>
  );
}

function Summary({ exported: { summary, losses } }: { exported: Exported }) {
  const lists = {
    Types: summary.types,
    Groups: summary.groups,
    Dependencies: summary.dependencies.map(({ where, kind, on }) => `${where} ${NEEDS[kind]} ${on}`),
    Scripts: summary.scripts.map(({ type, name }) => (type ? `${type}.${name}` : name)),
  };
  return (
    <Section title="Summary">
      <dl className="structure-summary">
        {Object.entries(lists).map(([term, items]) => (
          <div key={term}>
            <dt className="muted">{term}</dt>
            <dd>{items.join(', ') || 'None'}</dd>
          </div>
        ))}
      </dl>
      {losses.length > 0 && (
        <Notice tone="warning">
          <strong>What this format does not carry over</strong>
          <ul className="structure-bullets">
            {[...new Set(losses.map(({ where, what }) => `${where}: ${what}.`))].map((loss) => (
              <li key={loss}>{loss}</li>
            ))}
          </ul>
        </Notice>
      )}
    </Section>
  );
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
