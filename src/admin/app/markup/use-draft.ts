import { useRef, useState } from 'react';
import type { MarkupDraft, MarkupSource, SettingValue } from '../../wire/markup.ts';
import { api } from '../client/api.ts';
import { toastError } from '../kit/toast.tsx';
import { endpointFor } from './paths.ts';

/** The unsaved state of a file. */
export interface Drafting {
  draft: MarkupDraft;
  change(changes: Partial<MarkupDraft>): void;
  /** Sets a value in the front matter or the sidecar. */
  configure(key: string, value: SettingValue): void;
  /** The draft, once all settings have reached it. */
  settled(): Promise<MarkupDraft>;
}

/** Keeps a draft. Front matter is changed by the server, which leaves the rest of the text as it is. */
export function useDraft({ path, text, isExported }: MarkupSource): Drafting {
  const [draft, setDraft] = useState<MarkupDraft>({ text, sidecar: {} });
  const latest = useRef(draft);
  const queue = useRef(Promise.resolve());
  const change = (changes: Partial<MarkupDraft>): void => {
    latest.current = { ...latest.current, ...changes };
    setDraft(latest.current);
  };
  const setMatter = async (key: string, value: SettingValue): Promise<void> => {
    const sent = latest.current.text;
    const answer = await api.post<{ text: string }>(endpointFor('settings', path), {
      text: sent,
      matter: { [key]: value },
    });
    // What was typed into the source meanwhile must not be lost.
    return latest.current.text === sent ? change({ text: answer.text }) : setMatter(key, value);
  };
  const configure = (key: string, value: SettingValue): void => {
    if (isExported) change({ sidecar: { ...latest.current.sidecar, [key]: value } });
    else queue.current = queue.current.then(() => setMatter(key, value)).catch(toastError);
  };
  return { draft, change, configure, settled: () => queue.current.then(() => latest.current) };
}
