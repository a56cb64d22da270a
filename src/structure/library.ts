import type { LoadedSite } from '../site/loaded-site.ts';
import type { Structure } from './describe.ts';
import type { ApplyOptions, Operation, Paste, PreviewOptions } from './operation.ts';
import type { PasteTarget, PasteVerdict } from './paste-targets.ts';
import type { Preview } from './preview.ts';

export type { MethodNode, TypeNode } from './describe.ts';
export type { MemberNode, OptionNode } from './member-node.ts';
export { Unconfirmed } from './unconfirmed.ts';
export type { ApplyOptions, Operation, PasteTarget, PasteVerdict, Preview, PreviewOptions, Structure };

// Each function loads its code when it is first called, so that a build does not pay for it.

/** What some operations on the schema would do. Nothing is changed. */
export async function previewOperations(
  site: LoadedSite,
  operations: Operation | Operation[],
  options?: PreviewOptions,
): Promise<Preview> {
  return (await import('./operations.ts')).previewOperations(site, operations, options);
}

/** Changes the schema and migrates the data, all or nothing. Afterwards the site must be loaded again. */
export async function applyOperations(
  site: LoadedSite,
  operations: Operation | Operation[],
  options?: ApplyOptions,
): Promise<Preview> {
  return (await import('./operations.ts')).applyOperations(site, operations, options);
}

/** The schema as a tree of plain JSON. */
export async function describeStructure(site: LoadedSite): Promise<Structure> {
  return (await import('./describe.ts')).describeStructure(site);
}

/** Whether the schema allows a paste, and if not, why. */
export async function canPaste(site: LoadedSite, operation: Paste): Promise<PasteVerdict> {
  return (await import('./paste-targets.ts')).canPaste(site, operation);
}

/** Where something that was cut or copied can be pasted. */
export async function pasteTargets(
  site: LoadedSite,
  source: Pick<Paste, 'op' | 'path'>,
): Promise<PasteTarget[]> {
  return (await import('./paste-targets.ts')).pasteTargets(site, source);
}
