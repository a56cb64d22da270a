import { Plus } from 'lucide-react';
import { type FormEvent, useState } from 'react';
import { Button } from '../../kit/button.tsx';
import { Checkbox } from '../../kit/choice.tsx';
import { TextField } from '../../kit/field.tsx';
import { Section } from '../../kit/page.tsx';
import { type Column, Table } from '../../kit/table.tsx';
import { type Choices, optionsOf } from '../edit/settings.tsx';
import { entriesOf, innerSheet, type Sheet, toggled, wordsOf } from '../edit/sheet.ts';
import { useWorkbench } from '../workbench.ts';

const RIGHTS: Choices = [
  ['read', 'Read'],
  ['write', 'Write'],
  ['create', 'Create'],
  ['delete', 'Delete'],
  ['accessControl', 'Change access'],
];

/** The rights of groups on all nodes of a type. */
export function Grants({ sheet }: { sheet: Sheet }) {
  const { groups } = useWorkbench().structure.names;
  const grants = innerSheet(sheet, 'grants');
  const granted = entriesOf(sheet.get('grants')).map(([name]) => name);
  const [listed, setListed] = useState(granted);
  const [typed, setTyped] = useState('');
  const rows = [...new Set([...groups, ...listed, ...granted])];
  const add = (event: FormEvent): void => {
    event.preventDefault();
    const name = typed.trim();
    if (!name) return;
    setListed([...listed, name]);
    grants.set({ [name]: grants.get(name) ?? ['read'] });
    setTyped('');
  };
  return (
    <Section title="Rights on all nodes">
      {rows.length > 0 && (
        <Matrix label="Rights by group" heading="Group" sheet={grants} rows={rows} columns={RIGHTS} />
      )}
      {rows.length === 0 && <p className="muted">No group has any.</p>}
      {!sheet.isReadOnly && (
        <form className="row" onSubmit={add}>
          <TextField
            hideLabel
            label="Another group"
            placeholder="Another group"
            value={typed}
            onChange={setTyped}
          />
          <Button type="submit" icon={Plus}>
            Add group
          </Button>
        </form>
      )}
    </Section>
  );
}

/** A map of lists as a table of checkboxes: a row for each key, and a column for each word. */
export function Matrix(props: {
  label: string;
  heading: string;
  sheet: Sheet;
  rows: Choices;
  columns: Choices;
}) {
  const { label, heading, sheet } = props;
  type Row = { value: string; label: string };
  const cell = (row: Row, column: Row) => {
    const words = wordsOf(sheet.get(row.value));
    const choose = (list: string[]): void => sheet.set({ [row.value]: list.length > 0 ? list : null });
    return (
      <Checkbox
        aria-label={`${row.label}: ${column.label}`}
        isDisabled={sheet.isReadOnly}
        isSelected={words.includes(column.value)}
        onChange={(isOn) => choose(toggled(words, column.value, isOn))}
      />
    );
  };
  const columns: Column<Row>[] = [
    { key: '', label: heading, render: (row) => row.label },
    ...optionsOf(props.columns).map((column) => ({
      key: column.value,
      label: column.label,
      className: 'fit structure-tick',
      render: (row: Row) => cell(row, column),
    })),
  ];
  return <Table label={label} columns={columns} rows={optionsOf(props.rows)} keyOf={({ value }) => value} />;
}
