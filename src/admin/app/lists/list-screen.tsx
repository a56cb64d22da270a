import { Compass, Plus, SearchX } from 'lucide-react';
import { useState } from 'react';
import type { ListPage } from '../../wire/lists.ts';
import type { TypeInfo } from '../../wire/session.ts';
import { setQuery, usePlace } from '../client/router.ts';
import { useType } from '../client/session.ts';
import { useApi } from '../client/use-api.ts';
import { LinkButton } from '../kit/button.tsx';
import { Page } from '../kit/page.tsx';
import { Pager } from '../kit/pager.tsx';
import { Empty, ErrorState, Spinner } from '../kit/states.tsx';
import { Table } from '../kit/table.tsx';
import type { ScreenProps } from '../shell/screen.ts';
import { columnsFor } from './columns.tsx';
import { ImportButton } from './import-dialog.tsx';
import { SelectionBar } from './selection-bar.tsx';
import { Toolbar } from './toolbar.tsx';
import './lists.css';

/** The nodes of a type. Search, filters, order and page are in the URL. */
export default function ListScreen({ params: { type: name = '' } }: ScreenProps) {
  const type = useType(name);
  if (type) return <List type={type} />;
  return (
    <Page title="Not found">
      <Empty icon={Compass} title={`There is no type "${name}" that you can open`} />
    </Page>
  );
}

function List({ type }: { type: TypeInfo }) {
  const { query } = usePlace();
  const list = useApi<ListPage>(`lists/${type.name}?${query}`);
  const { data } = list;
  // What is ticked counts for one view only, so that nothing out of sight is deleted.
  const [ticked, setTicked] = useState({ view: '', keys: new Set<string>() });
  const keys = ticked.view === String(query) ? ticked.keys : new Set<string>();
  const select = (next: Set<string>): void => setTicked({ view: String(query), keys: next });
  const selected = data?.rows.filter(({ id }) => keys.has(id)) ?? [];
  const turn = (page: number): void => {
    setQuery({ page: page > 1 ? String(page) : null }, { replace: false });
    document.querySelector('main')?.scrollTo(0, 0);
  };
  const actions = (
    <>
      {type.rights.create && <ImportButton type={type} onImported={list.reload} />}
      <NewButton type={type} variant="primary" />
    </>
  );
  return (
    <Page title={type.label} actions={actions}>
      {type.description && <p className="muted">{type.description}</p>}
      <div className="stack list" aria-busy={list.isLoading}>
        <Toolbar type={type} filterable={data?.filterable ?? []} />
        {list.error ? <ErrorState error={list.error} onRetry={list.reload} /> : !data && <Spinner />}
        {data?.total === 0 && <Nothing type={type} isNarrowed={query.size > 0} />}
        {data && data.total > 0 && (
          <>
            <Table
              label={`${type.label} list`}
              columns={columnsFor(type, data)}
              rows={data.rows}
              keyOf={({ id }) => id}
              sort={query.get('sort') ?? '-lastModifiedDate'}
              onSort={(sort) => setQuery({ sort, page: null })}
              selection={
                type.rights.delete
                  ? { keys, onChange: select, nameOf: (row) => (row.mayDelete ? row.title : null) }
                  : undefined
              }
            />
            <Pager {...data} onPage={turn} />
          </>
        )}
      </div>
      {selected.length > 0 && (
        <SelectionBar type={type} rows={selected} onClear={() => select(new Set())} onDeleted={list.reload} />
      )}
    </Page>
  );
}

function NewButton({ type, variant }: { type: TypeInfo; variant?: 'primary' }) {
  return (
    type.rights.create && (
      <LinkButton variant={variant} icon={Plus} href={`/content/${type.name}/new`}>
        {variant ? `New ${type.label}` : 'Write the first one'}
      </LinkButton>
    )
  );
}

function Nothing({ type, isNarrowed }: { type: TypeInfo; isNarrowed: boolean }) {
  if (!isNarrowed) return <Empty title="Nothing here yet" action={<NewButton type={type} />} />;
  return (
    <div role="status">
      <Empty
        icon={SearchX}
        title="Nothing matches"
        action={<LinkButton href={`/content/${type.name}`}>Show all</LinkButton>}
      >
        Try other words, or fewer filters.
      </Empty>
    </div>
  );
}
