import type { MemberView, StructureView, TypeView } from '../../wire/structure.ts';

export const SHARED = '_shared';
export const FUNCTIONS = '_functions';
export const DIAGRAM = '_diagram';

/** The address of what a path names. A view, method or function is part of its owner's screen. */
export function hrefOfPath(path: string): string {
  const [owner = '', part] = path.split(':');
  if (part) return `${hrefOfPath(owner)}?tab=${part.replace('.', '&name=')}`;
  if (owner.startsWith(`${FUNCTIONS}.`)) return `/structure/${FUNCTIONS}?name=${lastStep(owner)}`;
  return `/structure/${owner.replaceAll('.', '/')}`;
}

/** The name or alias that ends a path. */
export function lastStep(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

/** The path of what holds something; empty for a type. */
export function parentOf(path: string): string {
  return path.includes(':') ? path.slice(0, path.indexOf(':')) : path.split('.').slice(0, -1).join('.');
}

/** A path with another last step. */
export function renamed(path: string, name: string): string {
  return path.slice(0, path.lastIndexOf('.') + 1) + name;
}

/** The type that a path names, if it names one. */
export function typeAt({ types }: StructureView, path: string): TypeView | undefined {
  return types.find((type) => type.path === path);
}

/** The members of a type, group or link, or the shared definitions. */
export function membersOf(structure: StructureView, path: string): MemberView[] {
  if (path === SHARED) return structure.shared;
  return typeAt(structure, path)?.properties ?? memberAt(structure, path)?.children ?? [];
}

/** The property, link or group that a path names, if it names one. */
export function memberAt(structure: StructureView, path: string): MemberView | undefined {
  const parent = parentOf(path);
  return parent ? membersOf(structure, parent).find((member) => member.path === path) : undefined;
}
