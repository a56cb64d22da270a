import { FolderOpen } from 'lucide-react';
import { useState } from 'react';
import type { FileEntry, FolderPage } from '../../wire/files.ts';
import { useType } from '../client/session.ts';
import { useApi, useDebounced } from '../client/use-api.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { SearchField } from '../kit/field.tsx';
import { Pager } from '../kit/pager.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import { FileGrid, Trail } from './file-grid.tsx';
import { DropArea, UploadButton, useUploads } from './uploads.tsx';

interface PickerProps {
  /** File or a subtype, such as Image. */
  type?: string;
  title?: string;
  /** Lets the user tick several, and confirm. Otherwise the first choice ends the dialog. */
  isMultiple?: boolean;
  /** Ids that cannot be chosen. */
  taken?: string[];
  /** Is followed by `onClose`. */
  onPick(files: FileEntry[]): void;
  onClose(): void;
}

/** A dialog in which to choose among the site's files, or upload new ones. */
export function FilePicker({ type = 'File', title, isMultiple, taken, onPick, onClose }: PickerProps) {
  const isImage = useType(type)?.lineage.includes('Image') ?? type === 'Image';
  const [{ folder, text, page }, setView] = useState({ folder: '/', text: '', page: 1 });
  const [ticked, setTicked] = useState<FileEntry[]>([]);
  const query = new URLSearchParams({ folder, type, q: useDebounced(text, 150), page: String(page) });
  const list = useApi<FolderPage>(`files?${query}`);
  const open = (path: string): void => setView({ folder: path, text: '', page: 1 });
  const finish = (files: FileEntry[]): void => {
    onPick(files);
    onClose();
  };
  const uploads = useUploads({ type, folder: folder === '/' ? undefined : folder }, (added) => {
    if (isMultiple) {
      setTicked((all) => [...all, ...added]);
      open(added[0]?.path.replace(/[^/]*$/, '') ?? folder);
      list.reload();
    } else finish(added.slice(0, 1));
  });
  const choose = (entry: FileEntry): void => {
    const others = ticked.filter(({ id }) => id !== entry.id);
    if (entry.isFolder) open(entry.path);
    else if (isMultiple) setTicked(others.length < ticked.length ? others : [...ticked, entry]);
    else finish([entry]);
  };
  const mayUpload = !!list.data?.mayUpload;
  const footer = (
    <>
      <span className="grow">
        {mayUpload && (
          <UploadButton uploads={uploads} isSingle={!isMultiple} accept={isImage ? ['image/*'] : undefined} />
        )}
      </span>
      <Button onPress={onClose}>Cancel</Button>
      {isMultiple && (
        <Button variant="primary" isDisabled={ticked.length === 0} onPress={() => finish(ticked)}>
          {ticked.length > 0 ? `Add ${ticked.length}` : 'Add'}
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      size="large"
      title={title ?? (isImage ? 'Choose an image' : 'Choose a file')}
      footer={footer}
      onClose={onClose}
    >
      <SearchField
        label="Search files"
        autoFocus
        value={text}
        onChange={(typed) => setView({ folder, text: typed, page: 1 })}
      />
      {!text && <Trail path={folder} onOpen={open} />}
      <DropArea uploads={uploads} isDisabled={!mayUpload}>
        <Loaded from={list}>
          {({ entries }) =>
            entries.length === 0 ? (
              <Empty icon={FolderOpen} title={text ? 'Nothing matches' : 'Nothing here yet'} />
            ) : (
              <FileGrid
                entries={entries}
                onOpen={choose}
                taken={taken}
                ticked={isMultiple ? ticked.map(({ id }) => id) : undefined}
              />
            )
          }
        </Loaded>
      </DropArea>
      {list.data && list.data.total > list.data.size && (
        <Pager {...list.data} onPage={(next) => setView({ folder, text, page: next })} />
      )}
    </Dialog>
  );
}
