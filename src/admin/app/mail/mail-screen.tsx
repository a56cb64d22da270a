import { Trash2 } from 'lucide-react';
import type { Mail } from '../../wire/mail.ts';
import { api } from '../client/api.ts';
import { navigate } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { Button } from '../kit/button.tsx';
import { confirm } from '../kit/confirm.tsx';
import { formatTime } from '../kit/format.ts';
import { Page } from '../kit/page.tsx';
import { Loaded } from '../kit/states.tsx';
import { toastError } from '../kit/toast.tsx';
import type { ScreenProps } from '../shell/screen.ts';
import { DocumentView } from '../source/document-view.tsx';
import { MailFrame } from './mail-frame.tsx';
import './mail.css';

/** One mail of the outbox. */
export default function MailScreen({ params: { id = '' } }: ScreenProps) {
  const path = `outbox/${encodeURIComponent(id)}`;
  const mail = useApi<Mail>(path);
  const remove = async (): Promise<void> => {
    const question = {
      title: 'Delete this mail?',
      message: 'It cannot be brought back.',
      action: 'Delete',
      isDanger: true,
    };
    if (!(await confirm(question))) return;
    await api.delete(path);
    await navigate('/outbox', { replace: true });
  };
  const actions = mail.data && (
    <Button icon={Trash2} onPress={() => remove().catch(toastError)}>
      Delete
    </Button>
  );
  return (
    <Page
      title={mail.data?.subject || 'Mail'}
      crumbs={[{ label: 'Outbox', href: '/outbox' }]}
      actions={actions}
    >
      <Loaded from={mail}>
        {({ from, to, date, attachments, text, hasHtml }) => (
          <>
            <dl className="mail-headers">
              {Object.entries({
                From: from,
                To: to,
                Written: formatTime(date),
                Attached: attachments.join(', '),
              })
                .filter(([, value]) => value)
                .map(([label, value]) => (
                  <div key={label}>
                    <dt>{label}</dt>
                    <dd>{value}</dd>
                  </div>
                ))}
            </dl>
            <DocumentView
              frame={hasHtml && <MailFrame path={`${path}/html`} />}
              text={text}
              textLabel="Plain text"
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
