import { RefreshCw } from 'lucide-react';
import type { MailSummary, OutboxPage } from '../../wire/mail.ts';
import { setQuery, usePlace } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { Button, Link } from '../kit/button.tsx';
import { formatAgo } from '../kit/format.ts';
import { Page } from '../kit/page.tsx';
import { Pager } from '../kit/pager.tsx';
import { Empty, Loaded } from '../kit/states.tsx';
import { type Column, Table } from '../kit/table.tsx';

const COLUMNS: Column<MailSummary>[] = [
  {
    key: 'subject',
    label: 'Subject',
    render: ({ id, subject }) => (
      <Link className="row-link" href={`/outbox/${encodeURIComponent(id)}`}>
        {subject || 'No subject'}
      </Link>
    ),
  },
  { key: 'to', label: 'To', className: 'wide-only', render: ({ to }) => to },
  { key: 'date', label: 'Written', className: 'fit end muted', render: ({ date }) => formatAgo(date) },
];

/** The mail that was written to files instead of being sent. */
export default function OutboxScreen() {
  const page = Number(usePlace().query.get('page')) || 1;
  const outbox = useApi<OutboxPage>(`outbox?page=${page}`);
  return (
    <Page
      title="Outbox"
      actions={
        <Button icon={RefreshCw} onPress={outbox.reload}>
          Refresh
        </Button>
      }
    >
      <Loaded from={outbox}>
        {({ mails, total, size, usesSmtp }) => {
          const route = usesSmtp
            ? 'New mail goes to the mail server, and does not show here.'
            : 'No mail server is set, so the site’s mail lands here and reaches nobody.';
          if (total === 0) return <Empty title="The outbox is empty">{route}</Empty>;
          return (
            <>
              <p className="muted">{route}</p>
              <Table label="Mails" columns={COLUMNS} rows={mails} keyOf={({ id }) => id} />
              <Pager
                page={page}
                size={size}
                total={total}
                onPage={(next) => setQuery({ page: String(next) })}
              />
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
