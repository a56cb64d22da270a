import { FolderOpen, FolderPlus } from 'lucide-react';
import { useState } from 'react';
import type { FileEntry, FolderPage } from '../../wire/files.ts';
import { navigate, setQuery, usePlace } from '../client/router.ts';
import { useApi, useDebounced } from '../client/use-api.ts';
import { Button } from '../kit/button.tsx';
import { Segmented } from '../kit/choice.tsx';
import { SearchField } from '../kit/field.tsx';
import { formatCount } from '../kit/format.ts';
import { Page } from '../kit/page.tsx';
import { Pager } from '../kit/pager.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import { toast } from '../kit/toast.tsx';
import type { ScreenProps } from '../shell/screen.ts';
import { DetailsDialog } from './file-details.tsx';
import { NewFolderDialog } from './file-dialogs.tsx';
import { FileGrid, trailOf } from './file-grid.tsx';
import { FileMenu, type Task } from './file-menu.tsx';
import { FileTable } from './file-table.tsx';
import { DropArea, UploadButton, useUploads } from './uploads.tsx';

const VIEWS = [
  { value: 'grid', label: 'Grid' },
  { value: 'list', label: 'List' },
];

/** The files and folders of one folder. */
export default function FilesScreen({ params }: ScreenProps) {
  const folder = `/${params.path ?? ''}`;
  const { query } = usePlace();
  const [text, view] = [query.get('q') ?? '', query.get('view') === 'list' ? 'list' : 'grid'];
  const asked = new URLSearchParams({ folder, q: useDebounced(text, 150), page: query.get('page') ?? '1' });
  const list = useApi<FolderPage>(`files?${asked}`);
  const [task, setTask] = useState<Task | 'new-folder'>();
  const uploads = useUploads({ folder }, (added) => {
    toast(`Uploaded ${formatCount(added.length, 'file')}`);
    list.reload();
  });
  const hrefOf = (path: string): string =>
    `/files${path.split('/').map(encodeURIComponent).join('/')}${view === 'list' ? '?view=list' : ''}`;
  const open = (entry: FileEntry) =>
    entry.isFolder ? navigate(hrefOf(entry.path)) : setTask({ View: DetailsDialog, entry });
  const trail = trailOf(folder).map(({ name, path }) => ({ label: name, href: hrefOf(path) }));
  const { mayUpload = false, mayAddFolder } = list.data ?? {};
  const actions = (
    <>
      {mayAddFolder && (
        <Button icon={FolderPlus} onPress={() => setTask('new-folder')}>
          New folder
        </Button>
      )}
      {mayUpload && <UploadButton uploads={uploads} variant="primary" />}
    </>
  );
  const View = view === 'list' ? FileTable : FileGrid;
  const ending = { onChanged: list.reload, onClose: () => setTask(undefined) };
  return (
    <Page title={trail.at(-1)?.label ?? 'Files'} crumbs={trail.slice(0, -1)} actions={actions}>
      <div className="row files-tools">
        <SearchField label="Search all files" value={text} onChange={(q) => setQuery({ q, page: null })} />
        <Segmented
          label="View"
          value={view}
          options={VIEWS}
          onChange={(next) => setQuery({ view: next === 'list' ? next : null })}
        />
      </div>
      <DropArea uploads={uploads} isDisabled={!mayUpload}>
        <Loaded from={list}>
          {(found) =>
            found.total === 0 ? (
              <Empty icon={FolderOpen} title={text ? 'Nothing matches' : 'This folder is empty'}>
                {!text && mayUpload && 'Drop files here to upload them.'}
              </Empty>
            ) : (
              <>
                <View
                  entries={found.entries}
                  onOpen={open}
                  menuOf={(entry) => <FileMenu entry={entry} onChoose={setTask} />}
                />
                <Pager {...found} onPage={(page) => setQuery({ page: String(page) })} />
              </>
            )
          }
        </Loaded>
      </DropArea>
      {task === 'new-folder' ? (
        <NewFolderDialog folder={folder} {...ending} />
      ) : (
        task && <task.View entry={task.entry} {...ending} />
      )}
    </Page>
  );
}
