import { useCallback, useEffect, useState } from 'react';
import { api } from './api.ts';

/** The state of a GET. While another path loads, `data` is still that of the last one, so that nothing flickers. */
export interface Resource<Data> {
  data: Data | undefined;
  error: unknown;
  isLoading: boolean;
  reload(): void;
}

/** Gets a path, and again whenever it changes. Null asks for nothing. */
export function useApi<Data>(path: string | null): Resource<Data> {
  const [round, setRound] = useState(0);
  const [state, setState] = useState<{ key?: string; data?: Data; error?: unknown }>({});
  const key = `${round} ${path}`;
  useEffect(() => {
    if (path === null) return;
    const controller = new AbortController();
    const settle = (outcome: typeof state): void => {
      if (!controller.signal.aborted) setState({ key, ...outcome });
    };
    api.get<Data>(path, controller.signal).then(
      (data) => settle({ data }),
      (error) => settle({ error }),
    );
    return () => controller.abort();
  }, [path, key]);
  const reload = useCallback(() => setRound((last) => last + 1), []);
  if (path === null) return { data: undefined, error: undefined, isLoading: false, reload };
  const isLoading = state.key !== key;
  return { data: state.data, error: isLoading ? undefined : state.error, isLoading, reload };
}

/** A value, once it has stayed the same for some milliseconds. */
export function useDebounced<Value>(value: Value, delay = 200): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delay);
    return () => clearTimeout(timer);
  }, [value, delay]);
  return settled;
}
