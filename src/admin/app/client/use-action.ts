import { useState } from 'react';
import { ApiError, messageOf } from './api.ts';

/** A request that a dialog sends, and how its last try ended. */
export interface Action {
  run(work: () => Promise<unknown>): Promise<void>;
  isPending: boolean;
  /** The failure in words, unless it belongs to one of the dialog's fields. */
  problem: string | null;
  problemAt(field: string): string | null;
}

/** Runs one request at a time. `fields` are the properties whose faults stand beside an input. */
export function useAction(fields: string[] = []): Action {
  const [{ isPending, error }, setState] = useState<{ isPending: boolean; error?: unknown }>({
    isPending: false,
  });
  const fault =
    error instanceof ApiError ? error.faults.find((each) => fields.includes(each.property ?? '')) : undefined;
  const hint = error instanceof ApiError && error.hint ? ` ${error.hint}` : '';
  return {
    isPending,
    problem: error && !fault ? messageOf(error) + hint : null,
    problemAt: (field) => (fault?.property === field ? messageOf(fault.message) : null),
    async run(work) {
      if (isPending) return;
      setState({ isPending: true });
      await work().then(
        () => setState({ isPending: false }),
        (thrown) => setState({ isPending: false, error: thrown }),
      );
    },
  };
}
