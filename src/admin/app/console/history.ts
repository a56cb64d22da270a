import { useState } from 'react';
import type { ConsoleLanguage } from '../../wire/console.ts';
import { BASE } from '../client/api.ts';
import { useSession } from '../client/session.ts';

/** Something that was run. */
export interface Entry {
  language: ConsoleLanguage;
  source: string;
}

const MOST_ENTRIES = 30;

/** What this user has run in this browser, the newest first. */
export function useHistory(): { entries: Entry[]; add(entry: Entry): void; clear(): void } {
  const key = `corbel.console ${BASE} ${useSession().user.id}`;
  const [entries, setEntries] = useState(() => read(key));
  const keep = (next: Entry[]): void => {
    setEntries(next);
    try {
      localStorage.setItem(key, JSON.stringify(next));
    } catch {
      // Without storage, the history lasts as long as the screen.
    }
  };
  const add = (entry: Entry): void => {
    const others = entries.filter(
      ({ language, source }) => language !== entry.language || source !== entry.source,
    );
    keep([entry, ...others].slice(0, MOST_ENTRIES));
  };
  return { entries, add, clear: () => keep([]) };
}

function read(key: string): Entry[] {
  try {
    return JSON.parse(localStorage.getItem(key) ?? '[]').filter(
      (entry: Entry) => typeof entry.source === 'string',
    );
  } catch {
    return [];
  }
}
