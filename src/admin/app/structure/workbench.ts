import { createContext, type ReactNode, useContext } from 'react';
import type { Operation, PasteTarget, StructureView } from '../../wire/structure.ts';
import type { Draft } from './edit/draft.ts';

/** A change to the schema that the user has asked for. */
export interface Change {
  operations: Operation[];
  /** The heading of its preview. */
  title: string;
  /** What is said afterwards. */
  done: string;
  /** Shows the preview even if nothing but the schema changes. */
  review?: boolean;
  /** The path to open afterwards. */
  open?: string;
}

/** What was cut or copied. */
export interface Clip {
  op: 'cut' | 'copy';
  path: string;
}

/** What all parts of the structure editor share. */
export interface Workbench {
  structure: StructureView;
  /** The path that is open. */
  path: string;
  draft: Draft;
  clip: Clip | null;
  setClip(clip: Clip | null): void;
  /** Undefined until the server has said where the clip may go. */
  pasteTargets: PasteTarget[] | undefined;
  /** Says whether the change was made, and throws what the server refuses. */
  change(change: Change): Promise<boolean>;
  /** Shows a dialog; null closes it. */
  show(dialog: ReactNode): void;
}

export const WorkbenchContext = createContext<Workbench | null>(null);

/** The structure editor around a component. */
export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext) as Workbench;
}
