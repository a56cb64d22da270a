import type { EditorView } from '@codemirror/view';
import { useState } from 'react';
import type { ConsoleResult, Shown } from '../../wire/console.ts';
import { Badge } from '../kit/badge.tsx';
import { Segmented } from '../kit/choice.tsx';
import { formatCount } from '../kit/format.ts';
import { Section } from '../kit/page.tsx';
import { type Column, Table } from '../kit/table.tsx';
import { ProblemList } from '../source/problems.tsx';

type Row = [index: string, value: Shown];

const WRITES = {
  none: null,
  kept: <Badge tone="success">Writes kept</Badge>,
  'rolled-back': <Badge tone="warning">Writes rolled back</Badge>,
};
const SHAPES = [
  { value: 'table', label: 'Table' },
  { value: 'tree', label: 'Tree' },
];
const MOST_COLUMNS = 30;

/** What a run gave, logged and ran into. */
export function Result({ result, view }: { result: ConsoleResult; view: EditorView | null }) {
  const { value, log, problems, writes, milliseconds } = result;
  const [shape, setShape] = useState('table');
  const rows = value?.kind === 'list' ? (value.entries ?? []) : [];
  const isTabular = rows.length > 0 && rows.every(([, row]) => row.entries);
  const actions = (
    <>
      <span role="status" className="row muted">
        {WRITES[writes]} {value ? 'Done' : 'Failed'} in {formatCount(milliseconds)} ms
      </span>
      {isTabular && <Segmented label="Show as" value={shape} onChange={setShape} options={SHAPES} />}
    </>
  );
  return (
    <>
      <Section title="Result" actions={actions}>
        <ProblemList problems={problems} file="console" view={view} />
        {isTabular && shape === 'table' ? (
          <>
            <Table label="Rows" columns={columnsOf(rows)} rows={rows} keyOf={([index]) => index} />
            <More count={value?.more} />
          </>
        ) : (
          value && (
            <div className="console-output">
              <Branch value={value} isOpen />
            </div>
          )
        )}
      </Section>
      {log.length > 0 && (
        <Section title="Log">
          <pre className="console-output">{log.join('\n')}</pre>
        </Section>
      )}
    </>
  );
}

function columnsOf(rows: Row[]): Column<Row>[] {
  const keys = new Set(rows.flatMap(([, { entries = [] }]) => entries.map(([key]) => key)));
  return [...keys].slice(0, MOST_COLUMNS).map((key) => ({
    key,
    label: key,
    render: ([, { entries }]) => {
      const cell = entries?.find(([name]) => name === key)?.[1];
      const text = cell?.kind === 'list' ? cell.entries?.map(([, item]) => item.text).join(', ') : cell?.text;
      return (
        <div className={`console-cell truncate console-${cell?.kind}`} title={text}>
          {text}
        </div>
      );
    },
  }));
}

/** The inside is only made once it is opened. */
function Branch({ name, value, isOpen = false }: { name?: string; value: Shown; isOpen?: boolean }) {
  const [isShown, setShown] = useState(isOpen);
  const { kind, text, entries = [], more } = value;
  const line = (
    <>
      {name !== undefined && <span className="muted">{name}: </span>}
      <span className={`console-${kind}`}>{kind === 'text' ? `"${text}"` : text}</span>
    </>
  );
  if (entries.length === 0 && !more) return <div>{line}</div>;
  return (
    <details
      open={isShown}
      onToggle={(event) => event.target === event.currentTarget && setShown(event.currentTarget.open)}
    >
      <summary>{line}</summary>
      {isShown && entries.map(([key, inner]) => <Branch key={key} name={key} value={inner} />)}
      <More count={more} />
    </details>
  );
}

function More({ count = 0 }: { count?: number | undefined }) {
  return count > 0 && <p className="muted">{formatCount(count)} more are left out.</p>;
}
