import { CorbelError } from '../problems/error.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { describeStructure, editingOf } from './describe.ts';
import type { Editing } from './edit/editing.ts';
import { checkPaste } from './edit/paste.ts';
import type { MemberNode } from './member-node.ts';
import { type Paste, PLACES, type Place, type StructurePath } from './operation.ts';

/** Whether a paste may be made, and if not, why. */
export type PasteVerdict = { isAllowed: true } | { isAllowed: false; code: string; reason: string };

/** The menu items of one target that are enabled. */
export interface PasteTarget {
  path: StructurePath;
  /** Under the alias that the source has. */
  places: Place[];
  /** Under a new alias. */
  placesAs: Place[];
}

/** Stands for an alias that is yet to be chosen. */
const FRESH = '_aNewAlias';

/** Judges a paste by the schema alone, which is quick. Only a preview tells what it does to the data. */
export function canPaste(site: LoadedSite, operation: Paste): PasteVerdict {
  return judge(editingOf(site), operation);
}

/** Every type and assignment at which something that was cut or copied can be pasted. */
export function pasteTargets(site: LoadedSite, { op, path }: Pick<Paste, 'op' | 'path'>): PasteTarget[] {
  const editing = editingOf(site);
  const { types, shared } = describeStructure(site);
  const pathsIn = (members: MemberNode[]): string[] =>
    members
      .filter(({ origin }) => origin === 'own')
      .flatMap((member) => [member.path, ...pathsIn(member.children)]);
  const targets = [...types.flatMap((type) => [type.path, ...pathsIn(type.properties)]), ...pathsIn(shared)];
  return targets.flatMap((target) => {
    const allowed = (as?: string): Place[] =>
      PLACES.filter((place) => judge(editing, { op, path, place, target, as }).isAllowed);
    const [places, placesAs] = [allowed(), allowed(FRESH)];
    return placesAs.length > 0 ? [{ path: target, places, placesAs }] : [];
  });
}

function judge(editing: Editing, operation: Paste): PasteVerdict {
  try {
    checkPaste(editing, operation);
    return { isAllowed: true };
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    return { isAllowed: false, code: error.code, reason: error.message };
  }
}
