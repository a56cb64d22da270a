import { Languages, Plus, SearchX } from 'lucide-react';
import { useState } from 'react';
import type { Localization, Localizations } from '../../wire/localizations.ts';
import { useApi } from '../client/use-api.ts';
import { Badge } from '../kit/badge.tsx';
import { Button } from '../kit/button.tsx';
import { Switch } from '../kit/choice.tsx';
import { SearchField } from '../kit/field.tsx';
import { Page } from '../kit/page.tsx';
import { Pager } from '../kit/pager.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import { type Column, Table } from '../kit/table.tsx';
import { localeLabel } from '../source/locales.ts';
import { TextDialog } from './text-dialog.tsx';
import './localizations.css';

const SIZE = 50;

/** The site's short texts, by key and locale. */
export default function LocalizationsScreen() {
  const sheet = useApi<Localizations>('localizations');
  const [open, setOpen] = useState<{ row?: Localization }>();
  const close = (): void => {
    setOpen(undefined);
    sheet.reload();
  };
  const actions = (
    <Button variant="primary" icon={Plus} onPress={() => setOpen({})}>
      New text
    </Button>
  );
  return (
    <Page title="Localizations" actions={actions}>
      <Loaded from={sheet}>
        {(data) =>
          data.rows.length > 0 ? (
            <Texts {...data} onOpen={(row) => setOpen({ row })} />
          ) : (
            <Empty
              icon={Languages}
              title="No texts yet"
            >{`A page shows one in the visitor’s language with \${localize('key')}.`}</Empty>
          )
        }
      </Loaded>
      {open && sheet.data && <TextDialog row={open.row} sheet={sheet.data} onClose={close} />}
    </Page>
  );
}

function Texts({ locales, rows, onOpen }: Localizations & { onOpen(row: Localization): void }) {
  const [view, setView] = useState({ search: '', onlyMissing: false, page: 1 });
  const lacks = ({ texts }: Localization): boolean =>
    locales.some((locale) => textIn(texts, locale) === undefined);
  const matches = ({ key, domain, texts }: Localization): boolean =>
    [key, domain, ...Object.values(texts)].some((text) =>
      text.toLowerCase().includes(view.search.toLowerCase()),
    );
  const found = rows.filter((row) => matches(row) && (!view.onlyMissing || lacks(row)));
  const page = Math.min(view.page, Math.ceil(found.length / SIZE));
  return (
    <>
      <div className="row">
        <SearchField
          label="Search keys and texts"
          value={view.search}
          onChange={(search) => setView({ ...view, search, page: 1 })}
        />
        <Switch
          isSelected={view.onlyMissing}
          onChange={(onlyMissing) => setView({ ...view, onlyMissing, page: 1 })}
        >
          Only with missing texts ({rows.filter(lacks).length})
        </Switch>
      </div>
      {found.length === 0 ? (
        <Empty icon={SearchX} title="Nothing matches" />
      ) : (
        <>
          <Table
            label="Localizations"
            columns={columnsFor(locales, onOpen)}
            rows={found.slice((page - 1) * SIZE, page * SIZE)}
            keyOf={({ key, domain }) => JSON.stringify([key, domain])}
          />
          <Pager
            page={page}
            size={SIZE}
            total={found.length}
            onPage={(next) => setView({ ...view, page: next })}
          />
        </>
      )}
    </>
  );
}

function columnsFor(locales: string[], onOpen: (row: Localization) => void): Column<Localization>[] {
  const renderKey = (row: Localization) => (
    <>
      <button type="button" className="row-link localization-key" onClick={() => onOpen(row)}>
        {row.key}
      </button>{' '}
      {row.domain && <Badge>{row.domain}</Badge>}
    </>
  );
  const columnFor = (locale: string): Column<Localization> => ({
    key: `in ${locale}`,
    label: localeLabel(locale),
    render: ({ texts }) => textIn(texts, locale) ?? <Badge tone="warning">Missing</Badge>,
  });
  return [{ key: 'key', label: 'Key', render: renderKey }, ...locales.map(columnFor)];
}

/** `localize` falls back from `de_AT` to `de`, so that text is not missing. */
function textIn(texts: Localization['texts'], locale: string) {
  const byLocale = new Map(Object.entries(texts));
  const shared = byLocale.get(locale.replace(/_.*/, ''));
  return byLocale.get(locale) ?? (shared === undefined ? undefined : <span className="muted">{shared}</span>);
}
