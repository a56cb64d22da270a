import { useEffect, useState } from 'react';
import { request } from '../client/api.ts';

interface Answer<Data> {
  /** While a new answer is on its way, the last one. */
  data?: Data;
  error?: unknown;
  isCurrent: boolean;
}

/** The server's answer to a question that changes as the user types. A body of null asks nothing. */
export function usePosted<Data>(name: string, body: object | null, delay = 150): Answer<Data> {
  const question = JSON.stringify(body);
  const [answer, setAnswer] = useState<{ question?: string; data?: Data; error?: unknown }>({});
  useEffect(() => {
    if (question === 'null') return;
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      request<Data>('POST', `structure/${name}`, { body: JSON.parse(question), signal }).then(
        (data) => signal.aborted || setAnswer({ question, data }),
        (error) => signal.aborted || setAnswer({ question, error }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [name, question, delay]);
  return body ? { ...answer, isCurrent: answer.question === question } : { isCurrent: false };
}
