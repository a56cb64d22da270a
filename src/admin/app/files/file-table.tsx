import { File, Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as Pressable } from 'react-aria-components';
import type { FileEntry } from '../../wire/files.ts';
import { type Column, Table } from '../kit/table.tsx';
import { formatSize, VISIBILITIES } from './file-grid.tsx';

interface TableProps {
  entries: FileEntry[];
  onOpen(entry: FileEntry): void;
  menuOf(entry: FileEntry): ReactNode;
}

/** Files and folders as rows. */
export function FileTable({ entries, onOpen, menuOf }: TableProps) {
  const name = (entry: FileEntry): ReactNode => (
    <Pressable className="node-label files-name" onPress={() => onOpen(entry)}>
      <span className="thumbnail">
        {entry.thumbnail ? (
          <img src={entry.thumbnail} alt="" loading="lazy" />
        ) : entry.isFolder ? (
          <Folder className="files-folder" />
        ) : (
          <File />
        )}
      </span>
      <span className="node-words">
        <span className="truncate">{entry.name}</span>
        <small className="truncate muted">{entry.path}</small>
      </span>
    </Pressable>
  );
  const columns: Column<FileEntry>[] = [
    { key: 'name', label: 'Name', render: name },
    {
      key: 'visibility',
      label: 'Visible to',
      className: 'wide-only',
      render: (entry) => VISIBILITIES[entry.visibility],
    },
    {
      key: 'size',
      label: 'Size',
      className: 'end fit',
      render: ({ size }) => size !== null && formatSize(size),
    },
    { key: 'menu', label: 'Actions', hideLabel: true, className: 'fit', render: menuOf },
  ];
  return <Table label="Files" columns={columns} rows={entries} keyOf={({ id }) => id} />;
}
