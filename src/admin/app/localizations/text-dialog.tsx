import { useState } from 'react';
import type { Localization, Localizations } from '../../wire/localizations.ts';
import { ApiError, api } from '../client/api.ts';
import { useLeaveGuard } from '../client/router.ts';
import { Button } from '../kit/button.tsx';
import { closing } from '../kit/closing.ts';
import { confirm } from '../kit/confirm.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { TextField } from '../kit/field.tsx';
import { Notice } from '../kit/states.tsx';
import { toast, toastError } from '../kit/toast.tsx';
import { localeLabel } from '../source/locales.ts';
import { useSubmit } from '../source/use-submit.ts';

interface TextProps {
  /** None for a new one. */
  row: Localization | undefined;
  sheet: Localizations;
  onClose(): void;
}

/** Adds, changes or deletes the texts of one key. Only the locales that were typed in are sent. */
export function TextDialog({ row, sheet, onClose }: TextProps) {
  const [name, setName] = useState({ key: row?.key ?? '', domain: row?.domain ?? '' });
  const [before, setBefore] = useState(row?.texts ?? {});
  const [typed, setTyped] = useState<Record<string, string>>({});
  const hasChanges =
    Object.entries(typed).some(([locale, text]) => text !== (before[locale] ?? '')) ||
    (!row && name.key + name.domain !== '');
  useLeaveGuard(hasChanges);
  const send = async (texts: [string, string | null][], done: string): Promise<void> => {
    await api.patch('localizations', { ...name, before, texts: Object.fromEntries(texts) });
    toast(done);
    onClose();
  };
  const learnOf = async (thrown: unknown): Promise<never> => {
    if (!(thrown instanceof ApiError) || thrown.reason !== 'text-changed') throw thrown;
    const { rows } = await api.get<Localizations>('localizations');
    setBefore(rows.find(({ key, domain }) => key === name.key && domain === name.domain)?.texts ?? {});
    throw new ApiError(thrown.status, { ...thrown.body, hint: 'Save again to replace it.' });
  };
  const { submit, isPending, error } = useSubmit(() =>
    send(
      Object.entries(typed).map(([locale, text]) => [locale, text || null]),
      'Saved',
    ).catch(learnOf),
  );
  const remove = async (): Promise<void> => {
    const question = {
      title: `Delete ${name.key}?`,
      message: 'This removes its texts in all locales.',
      action: 'Delete',
      isDanger: true,
    };
    if (await confirm(question))
      await send(
        Object.keys(before).map((locale) => [locale, null]),
        'Deleted',
      );
  };
  const isReady = !!row || (!!name.key.trim() && Object.values(typed).some(Boolean));
  const footer = (
    <>
      {row && <Button onPress={() => remove().catch(toastError)}>Delete</Button>}
      <Button type="submit" variant="primary" isPending={isPending} isDisabled={!isReady}>
        Save
      </Button>
    </>
  );
  const shown = new Map(Object.entries({ ...before, ...typed }));
  return (
    <Dialog
      title={row ? `${row.key}${row.domain && ` in ${row.domain}`}` : 'New text'}
      footer={footer}
      onSubmit={submit}
      onClose={closing(hasChanges, onClose)}
    >
      {error && <Notice tone="danger">{error}</Notice>}
      {!row && (
        <TextField
          label="Key"
          isRequired
          autoFocus
          value={name.key}
          onChange={(key) => setName({ ...name, key })}
        />
      )}
      {!row && (
        <TextField
          label="Domain"
          hint="Optional. It tells texts of one key apart."
          value={name.domain}
          onChange={(domain) => setName({ ...name, domain })}
        />
      )}
      {sheet.locales.map((locale, index) => (
        <TextField
          key={locale}
          label={localeLabel(locale)}
          rows={1}
          autoFocus={!!row && index === 0}
          value={shown.get(locale) ?? ''}
          onChange={(text) => setTyped({ ...typed, [locale]: text })}
        />
      ))}
    </Dialog>
  );
}
