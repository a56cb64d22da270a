import { useEffect, useRef, useState } from 'react';
import { api } from '../client/api.ts';
import type { Resource } from '../client/use-api.ts';

/**
 * Posts a body once it has stayed the same for a moment, and gives the last answer. A request waits for the
 * one before it, as each may keep the server busy.
 */
export function useLatest<Data>(path: string, body: unknown, delay = 350): Resource<Data> {
  const [round, setRound] = useState(0);
  const [state, setState] = useState<{ key?: string; data?: Data; error?: unknown }>({});
  const running = useRef<Promise<void>>(undefined);
  const json = JSON.stringify(body);
  const key = `${round} ${path} ${json}`;
  useEffect(() => {
    let isCurrent = true;
    const ask = async (): Promise<void> => {
      if (!isCurrent) return;
      const outcome = await api.post<Data>(path, JSON.parse(json)).then(
        (data) => ({ data }),
        (error: unknown) => ({ error }),
      );
      if (isCurrent) setState({ key, ...outcome });
    };
    const enqueue = (): void => {
      running.current = (running.current ?? Promise.resolve()).then(ask);
    };
    const timer = setTimeout(enqueue, running.current ? delay : 0);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, json, key, delay]);
  return {
    data: state.data,
    error: state.error,
    isLoading: state.key !== key,
    reload: () => setRound(round + 1),
  };
}
