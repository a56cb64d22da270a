import { useState } from 'react';
import type { Operation } from '../../../wire/structure.ts';

/** One thing that has been edited and is not saved yet. */
export interface Edit<Value> {
  value: Value;
  operations: Operation[];
  /** Gives the reason why it cannot be saved, if there is one. */
  verify?(): Promise<string | undefined> | string | undefined;
}

/** The unsaved edits of the open screen, which outlast a change of tab. */
export interface Draft {
  isDirty: boolean;
  read<Value>(id: string, saved: Value): Value;
  /** An edit that gives the saved value back is dropped. */
  write<Value>(id: string, saved: Value, edit: Edit<Value>): void;
  /** What saving comes to. Throws if an edit cannot be saved. */
  operations(): Promise<Operation[]>;
  /** Drops the edits that this draft has. Those made since, such as during a slow save, stay. */
  clear(): void;
}

/** A draft, which starts empty whenever another path is opened. */
export function useDraft(path: string): Draft {
  const [edits, setEdits] = useState(new Map<string, Edit<unknown>>());
  const [owner, setOwner] = useState(path);
  if (owner !== path) {
    setOwner(path);
    setEdits(new Map());
  }
  return {
    isDirty: edits.size > 0,
    read: <Value>(id: string, saved: Value) => (edits.get(id)?.value ?? saved) as Value,
    write(id, saved, edit) {
      const isUndone = edit.operations.length === 0 || isSame(saved, edit.value);
      setEdits((last) => new Map(isUndone ? [...last].filter(([key]) => key !== id) : [...last, [id, edit]]));
    },
    async operations() {
      for (const { verify } of edits.values()) {
        const reason = await verify?.();
        if (reason) throw new Error(reason);
      }
      return [...edits.values()].flatMap(({ operations }) => operations);
    },
    clear: () => setEdits((last) => new Map([...last].filter(([id, edit]) => edits.get(id) !== edit))),
  };
}

/** Whether two pieces of JSON are equal. */
export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
}
