import { FileUp, Plus, SearchX } from 'lucide-react';
import { useState } from 'react';
import type { MarkupEntry, MarkupKind } from '../../wire/markup.ts';
import { setQuery, usePlace } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { Badge } from '../kit/badge.tsx';
import { Button, Link } from '../kit/button.tsx';
import { Segmented } from '../kit/choice.tsx';
import { SearchField } from '../kit/field.tsx';
import { formatCount } from '../kit/format.ts';
import { Page } from '../kit/page.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import { type Column, Table } from '../kit/table.tsx';
import { ImportDialog } from './import-dialog.tsx';
import { NameDialog } from './name-dialog.tsx';
import { editorPath, NOUNS, splitPath } from './paths.ts';

const KINDS: { value: MarkupKind; label: string }[] = [
  { value: 'pages', label: 'Pages' },
  { value: 'components', label: 'Components' },
  { value: 'templates', label: 'Templates' },
];
const NAME: Column<MarkupEntry> = {
  key: 'name',
  label: 'File',
  render: ({ path }) => (
    <Link className="row-link" href={editorPath(path)}>
      {splitPath(path).name}
    </Link>
  ),
};
const ROUTES: Column<MarkupEntry> = {
  key: 'routes',
  label: 'Address',
  className: 'wide-only',
  render: ({ routes }) => <code className="muted">{routes.join(', ')}</code>,
};
const STATUS: Column<MarkupEntry> = {
  key: 'status',
  label: 'Status',
  hideLabel: true,
  className: 'fit end',
  render: ({ isPrivate, errors, warnings }) => (
    <>
      {isPrivate && <Badge>Private</Badge>}{' '}
      {errors > 0 && <Badge tone="danger">{formatCount(errors, 'error')}</Badge>}{' '}
      {warnings > 0 && <Badge tone="warning">{formatCount(warnings, 'warning')}</Badge>}
    </>
  ),
};

/** The site's pages, components and templates. */
export default function MarkupListScreen() {
  const { query } = usePlace();
  const kind = KINDS.find(({ value }) => value === query.get('kind'))?.value ?? 'pages';
  const list = useApi<MarkupEntry[]>('markup');
  const [search, setSearch] = useState('');
  const [dialog, setDialog] = useState<'new' | 'import'>();
  const matches = (entry: MarkupEntry): boolean =>
    entry.kind === kind &&
    [splitPath(entry.path).name, ...entry.routes].join(' ').toLowerCase().includes(search.toLowerCase());
  const actions = (
    <>
      <Button icon={FileUp} onPress={() => setDialog('import')}>
        Import HTML
      </Button>
      <Button variant="primary" icon={Plus} onPress={() => setDialog('new')}>
        New {NOUNS[kind]}
      </Button>
    </>
  );
  return (
    <Page title="Pages" actions={actions}>
      <div className="row">
        <Segmented
          label="Kind"
          value={kind}
          onChange={(value) => setQuery({ kind: value })}
          options={KINDS}
        />
        <SearchField label={`Search ${kind}`} value={search} onChange={setSearch} />
      </div>
      <Loaded from={list}>
        {(entries) =>
          entries.some(matches) ? (
            <Table
              label={kind}
              columns={kind === 'pages' ? [NAME, ROUTES, STATUS] : [NAME, STATUS]}
              rows={entries.filter(matches)}
              keyOf={({ path }) => path}
            />
          ) : (
            <Empty
              icon={search ? SearchX : undefined}
              title={search ? 'Nothing matches' : `No ${kind} yet`}
            />
          )
        }
      </Loaded>
      {dialog === 'new' && <NameDialog kind={kind} onClose={() => setDialog(undefined)} />}
      {dialog === 'import' && <ImportDialog onClose={() => setDialog(undefined)} />}
    </Page>
  );
}
