import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Cell, ListPage, Row } from '../../wire/lists.ts';
import type { TypeInfo } from '../../wire/session.ts';
import { nodePath } from '../client/router.ts';
import { Badge } from '../kit/badge.tsx';
import { classes, Link } from '../kit/button.tsx';
import { formatAgo, formatDay, formatTime } from '../kit/format.ts';
import { NodeSteps, Thumbnail } from '../kit/node-label.tsx';
import type { Column } from '../kit/table.tsx';

const NUMBERS = ['Integer', 'Long', 'Double', 'Count'];

/** The title, the server's columns, the step and the last change. */
export function columnsFor(type: TypeInfo, { columns, rows, filterable }: ListPage): Column<Row>[] {
  const propertyAt = (key: string) => type.properties.find(({ name }) => name === key);
  const hasPictures = rows.some(({ thumbnail }) => thumbnail);
  const title: Column<Row> = {
    key: type.titleKey,
    label: propertyAt(type.titleKey)?.label ?? 'Name',
    isSortable: filterable.includes(type.titleKey),
    className: 'list-title',
    render: (row) => (
      <span className="node-label">
        {hasPictures && <Thumbnail url={row.thumbnail} />}
        <Link className="row-link truncate" href={nodePath(row)}>
          {row.title}
        </Link>
      </span>
    ),
  };
  const own = columns.map(
    ({ key, isSortable }, at): Column<Row> => ({
      key,
      isSortable,
      label: propertyAt(key)?.label ?? key,
      className: classes(
        'wide-only list-value truncate',
        NUMBERS.includes(propertyAt(key)?.type ?? '') && 'end',
      ),
      render: (row) => showCell(row.cells[at] ?? null),
    }),
  );
  const changed: Column<Row> = {
    key: 'lastModifiedDate',
    label: 'Changed',
    isSortable: true,
    className: 'wide-only fit muted',
    render: ({ modified }) => modified && <time dateTime={modified}>{formatAgo(modified)}</time>,
  };
  const step: Column<Row> = {
    key: '#step',
    label: 'Status',
    className: 'fit',
    render: (row) => <NodeSteps node={row} />,
  };
  const showsChange = rows.some(({ modified }) => modified) && !own.some(({ key }) => key === changed.key);
  return [title, ...own, step, ...(showsChange ? [changed] : [])];
}

function showCell(cell: Cell): ReactNode {
  if (!cell) return null;
  switch (cell.kind) {
    case 'flag':
      return cell.isOn ? <Check role="img" aria-label="Yes" /> : <span className="visually-hidden">No</span>;
    case 'day':
      return formatDay(cell.text);
    case 'time':
      return formatTime(cell.text);
    case 'items':
      return (
        <span className="node-steps">
          {[...new Set(cell.items)].map((item) => (
            <Badge key={item}>{item}</Badge>
          ))}
          {cell.more > 0 && <Badge>+{cell.more}</Badge>}
        </span>
      );
    default:
      return cell.text;
  }
}
