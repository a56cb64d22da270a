import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { classes } from './button.tsx';
import { Checkbox } from './choice.tsx';

/** A column of a table. */
export interface Column<Row> {
  key: string;
  label: string;
  render(row: Row): ReactNode;
  isSortable?: boolean;
  hideLabel?: boolean;
  /** `end` aligns right, `fit` takes no spare width, and `wide-only` is left out on phones. */
  className?: string;
}

interface Sorting {
  /** A column's key, with `-` in front for descending. */
  sort?: string;
  onSort?(sort: string): void;
}

interface TableProps<Row> extends Sorting {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  keyOf(row: Row): string;
  /** Adds checkboxes. `nameOf` labels a row's, and a row for which it gives null has none. */
  selection?: { keys: Set<string>; onChange(keys: Set<string>): void; nameOf(row: Row): string | null };
}

/** A table. A link of the class `row-link` makes its whole row clickable. */
export function Table<Row>({ label, columns, rows, keyOf, selection, ...sorting }: TableProps<Row>) {
  const selectable = rows.filter((row) => selection?.nameOf(row) != null).map(keyOf);
  const checkbox = (name: string, keys: string[]): ReactNode =>
    selection && <Selector name={name} keys={keys} selected={selection.keys} onChange={selection.onChange} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls sideways needs the keyboard's focus
    <section className="table-frame" aria-label={label} tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            {selection && <td className="fit selector">{checkbox('Select all on this page', selectable)}</td>}
            {columns.map((column) => (
              <Heading key={column.key} column={column} {...sorting} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => {
            const [key, name] = [keyOf(row), selection?.nameOf(row)];
            return (
              <tr key={key} className={classes(selection?.keys.has(key) && 'selected')}>
                {selection && (
                  <td className="fit selector">{name != null && checkbox(`Select ${name}`, [key])}</td>
                )}
                {columns.map((column) => (
                  <td key={column.key} className={column.className}>
                    {column.render(row)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}

function Heading<Row>({ column, sort, onSort }: Sorting & { column: Column<Row> }) {
  const { key, label, isSortable, hideLabel, className } = column;
  const order = sort === key ? 'ascending' : sort === `-${key}` ? 'descending' : undefined;
  return (
    <th scope="col" className={className} aria-sort={order}>
      {isSortable && onSort ? (
        <button type="button" onClick={() => onSort(order === 'ascending' ? `-${key}` : key)}>
          {label}
          {order && (order === 'ascending' ? <ArrowUp /> : <ArrowDown />)}
        </button>
      ) : (
        <span className={classes(hideLabel && 'visually-hidden')}>{label}</span>
      )}
    </th>
  );
}

interface SelectorProps {
  name: string;
  keys: string[];
  selected: Set<string>;
  onChange(keys: Set<string>): void;
}

function Selector({ name, keys, selected, onChange }: SelectorProps) {
  const count = keys.filter((key) => selected.has(key)).length;
  const others = (): string[] => [...selected].filter((key) => !keys.includes(key));
  return (
    <Checkbox
      aria-label={name}
      isDisabled={keys.length === 0}
      isSelected={count > 0 && count === keys.length}
      isIndeterminate={count > 0 && count < keys.length}
      onChange={(isOn) => onChange(new Set([...others(), ...(isOn ? keys : [])]))}
    />
  );
}
