import { Plus } from 'lucide-react';
import { useState } from 'react';
import type { MailTemplate } from '../../wire/mail.ts';
import { navigate } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { Badge } from '../kit/badge.tsx';
import { Button, Link } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { TextField } from '../kit/field.tsx';
import { Page } from '../kit/page.tsx';
import { Loaded } from '../kit/states.tsx';
import { type Column, Table } from '../kit/table.tsx';

const COLUMNS: Column<MailTemplate>[] = [
  {
    key: 'name',
    label: 'Template',
    render: ({ name, purpose }) => (
      <Link className="row-link" href={pathOf(name)}>
        {purpose ?? name}
      </Link>
    ),
  },
  {
    key: 'id',
    label: 'Name',
    className: 'wide-only',
    render: ({ name }) => <code className="muted">{name}</code>,
  },
  {
    key: 'locales',
    label: 'Locales',
    render: ({ locales }) => (
      <span className="row tight">
        {locales.length === 0 && <Badge>Built in</Badge>}
        {locales.map((locale) => (
          <Badge key={locale} tone="info">
            {locale || 'none'}
          </Badge>
        ))}
      </span>
    ),
  },
];

/** The site's mail templates, and the built-in ones that it could customise. */
export default function MailListScreen() {
  const list = useApi<MailTemplate[]>('mail-templates');
  const [isAdding, setAdding] = useState(false);
  const actions = (
    <Button variant="primary" icon={Plus} onPress={() => setAdding(true)}>
      New template
    </Button>
  );
  return (
    <Page title="Mail templates" actions={actions}>
      <Loaded from={list}>
        {(rows) => <Table label="Mail templates" columns={COLUMNS} rows={rows} keyOf={({ name }) => name} />}
      </Loaded>
      {isAdding && <NewDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}

function NewDialog({ onClose }: { onClose(): void }) {
  const [name, setName] = useState('');
  const isFit = /^[\p{L}\d][\p{L}\d_-]*$/u.test(name);
  const footer = (
    <Button type="submit" variant="primary" isDisabled={!isFit}>
      Continue
    </Button>
  );
  return (
    <Dialog
      size="small"
      title="New mail template"
      footer={footer}
      onSubmit={() => navigate(pathOf(name))}
      onClose={onClose}
    >
      <TextField
        label="Name"
        autoFocus
        value={name}
        onChange={setName}
        hint="Such as WELCOME. Scripts use it by this name."
        error={name && !isFit ? 'Use letters, digits, _ and -.' : null}
      />
    </Dialog>
  );
}

function pathOf(name: string): string {
  return `/mail/${encodeURIComponent(name)}`;
}
