import { Archive, Box, Boxes, Braces, Link2, type LucideIcon, Share2, TextCursorInput } from 'lucide-react';
import type { MemberView, StructureView, TypeView } from '../../../wire/structure.ts';
import { FUNCTIONS, SHARED } from '../paths.ts';

/** A row of the tree. One whose id starts with `#` only holds others; any other id is a path. */
export interface Branch {
  id: string;
  name: string;
  icon: LucideIcon;
  note?: string;
  isShared?: boolean;
  children: Branch[];
}

/** The icon of each kind of member. */
export const ICONS = { property: TextCursorInput, link: Link2, group: Boxes };

/** Whether the site's files say anything about a type. */
export function isOwnType({ source, files }: TypeView): boolean {
  return source !== 'builtIn' || files.length > 0;
}

/** A member's type in short, such as `String[]` or `→ Author`. */
export function typeLabel({ kind, type, multiplicity }: MemberView): string {
  return `${kind === 'link' ? '→ ' : ''}${type}${multiplicity.endsWith('..1') ? '' : '[]'}`;
}

/** The schema as a tree, with what is built in tucked away. */
export function outline({ types, shared, functions }: StructureView): Branch[] {
  const calls = functions.map(({ path, name }) => ({ id: path, name, icon: Braces, children: [] }));
  return [
    ...types.filter(isOwnType).map(typeBranch),
    { id: SHARED, name: 'Shared definitions', icon: Share2, children: shared.map(memberBranch) },
    { id: FUNCTIONS, name: 'Global functions', icon: Braces, children: calls },
    ...folder('#types', 'Built-in types', types.filter((type) => !isOwnType(type)).map(typeBranch)),
  ];
}

function typeBranch({ path, properties }: TypeView): Branch {
  const from = (...origins: MemberView['origin'][]): Branch[] =>
    properties.filter(({ origin }) => origins.includes(origin)).map(memberBranch);
  const children = [
    ...from('own', 'inverse'),
    ...folder(`#inherited ${path}`, 'Inherited', from('inherited')),
    ...folder(`#builtIn ${path}`, 'Built-in', from('builtIn')),
  ];
  return { id: path, name: path, icon: Box, children };
}

function memberBranch(member: MemberView): Branch {
  return {
    id: member.path,
    name: member.alias,
    icon: ICONS[member.kind],
    note: member.isEnabled ? typeLabel(member) : 'Disabled',
    isShared: member.use !== null,
    children: member.children.map(memberBranch),
  };
}

function folder(id: string, name: string, children: Branch[]): Branch[] {
  return children.length > 0 ? [{ id, name, icon: Archive, children }] : [];
}

/** The branches whose names hold a text, inside those that lead to them. Every type's built-in ones are left out. */
export function search(branches: Branch[], text: string): Branch[] {
  return branches.flatMap((branch) => {
    if (branch.id.startsWith('#builtIn')) return [];
    if (!branch.id.startsWith('#') && branch.name.toLowerCase().includes(text.toLowerCase())) return [branch];
    const children = search(branch.children, text);
    return children.length > 0 ? [{ ...branch, children }] : [];
  });
}

/** The ids of the branches that must be open for those that pass a test to show. */
export function leadingTo(branches: Branch[], test: (branch: Branch) => boolean): string[] {
  return branches.flatMap(({ id, children }) => {
    const inner = leadingTo(children, test);
    return inner.length > 0 || children.some(test) ? [id, ...inner] : [];
  });
}
