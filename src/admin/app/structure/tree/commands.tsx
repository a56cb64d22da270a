import {
  ArrowDown,
  ArrowUp,
  Boxes,
  ClipboardPaste,
  Copy,
  Download,
  Link2,
  type LucideIcon,
  Pencil,
  Plus,
  Scissors,
  Share2,
  Trash2,
} from 'lucide-react';
import type { MemberView, Operation, Place } from '../../../wire/structure.ts';
import { toast, toastError } from '../../kit/toast.tsx';
import { AssignDialog, NewMemberDialog } from '../edit/create-dialogs.tsx';
import { NameDialog } from '../edit/name-dialog.tsx';
import { ExportDialog } from '../exchange/export-dialog.tsx';
import { FUNCTIONS, lastStep, memberAt, membersOf, parentOf, renamed, SHARED, typeAt } from '../paths.ts';
import type { Change, Workbench } from '../workbench.ts';

/** Something that can be done to a part of the schema. */
export interface Command {
  label: string;
  icon: LucideIcon;
  /** Such as `Ctrl+Shift+V`. */
  keys?: string;
  isEnabled: boolean;
  isDanger?: boolean;
  run(): void;
}

const PASTE_KEYS = { into: 'V', above: '↑', below: '↓' };

/** The commands of a type, a member or the shared definitions, in the groups that a menu shows. */
export function commandsFor(bench: Workbench, path: string): Command[][] {
  const [type, member] = [typeAt(bench.structure, path), memberAt(bench.structure, path)];
  const exporting = type ? [exportCommand(bench, path)] : [];
  if (bench.structure.isReadOnly) return type ? [exporting] : [];
  if (path === SHARED) return [creations(bench, path)];
  if (!type && !member) return [];
  const isOwn = type ? type.source === 'files' : member?.origin === 'own' || member?.origin === 'inverse';
  return [
    holdsMembers(bench, member) ? creations(bench, path) : [],
    member ? clipCommands(bench, member) : [],
    pastes(bench, path, member),
    member ? moves(bench, member) : exporting,
    namingCommands(bench, path, isOwn),
  ].filter((group) => group.length > 0);
}

/** Whether properties can be added to a member, or without one to a type. */
export function holdsMembers({ structure }: Workbench, member: MemberView | undefined): boolean {
  if (!member) return true;
  const isRelationship = member.kind === 'link' && !!typeAt(structure, parentOf(member.path));
  return member.origin === 'own' && (member.kind === 'group' || isRelationship);
}

/** What can be added to a type, group or link. */
export function creations({ show, structure }: Workbench, holder: string): Command[] {
  const create = (kind: MemberView['kind'], icon: LucideIcon): Command => ({
    label: `New ${kind}…`,
    icon,
    isEnabled: true,
    run: () => show(<NewMemberDialog holder={holder} kind={kind} />),
  });
  const assign: Command = {
    label: 'Assign a shared definition…',
    icon: Share2,
    isEnabled: structure.shared.length > 0,
    run: () => show(<AssignDialog holder={holder} />),
  };
  return [
    create('property', Plus),
    create('link', Link2),
    create('group', Boxes),
    ...(holder === SHARED ? [] : [assign]),
  ];
}

/** Renaming and removing, of anything that has a path. */
export function namingCommands(bench: Workbench, path: string, isEnabled: boolean): Command[] {
  const name = lastStep(path);
  const isPart = path.includes(':') || path.startsWith(FUNCTIONS);
  const isOpen = `${bench.path}.`.startsWith(`${path}.`);
  const changeFor = (to: string): Omit<Change, 'title'> => ({
    operations: [{ op: 'rename', path, to }],
    done: `Renamed ${name} to ${to}`,
    open: isOpen || isPart ? renamed(path, to) : undefined,
  });
  const rename = (): void =>
    bench.show(<NameDialog title={`Rename ${name}`} action="Rename" initial={name} changeFor={changeFor} />);
  const remove = (): void =>
    start(bench, {
      title: `Remove ${name}`,
      operations: [{ op: 'remove', path }],
      done: `Removed ${name}`,
      review: true,
      open: isOpen ? parentOf(path) : undefined,
    });
  return [
    { label: 'Rename…', icon: Pencil, keys: 'F2', isEnabled, run: rename },
    { label: 'Remove…', icon: Trash2, keys: 'Delete', isEnabled, isDanger: true, run: remove },
  ];
}

function exportCommand({ show }: Workbench, type: string): Command {
  return {
    label: 'Export…',
    icon: Download,
    isEnabled: true,
    run: () => show(<ExportDialog chosen={[type]} />),
  };
}

function clipCommands({ setClip }: Workbench, { path, alias, origin }: MemberView): Command[] {
  const take = (op: 'cut' | 'copy') => (): void => {
    setClip({ op, path });
    toast(`${op === 'cut' ? 'Cut' : 'Copied'} ${alias}. Choose where to paste it.`);
  };
  const [mayCut, mayCopy] = [
    origin === 'own' && parentOf(path) !== SHARED,
    origin === 'own' || origin === 'inherited',
  ];
  return [
    { label: 'Cut', icon: Scissors, keys: 'Ctrl+X', isEnabled: mayCut, run: take('cut') },
    { label: 'Copy', icon: Copy, keys: 'Ctrl+C', isEnabled: mayCopy, run: take('copy') },
  ];
}

function pastes(bench: Workbench, target: string, member: MemberView | undefined): Command[] {
  const { clip, pasteTargets } = bench;
  const allowed = pasteTargets?.find(({ path }) => path === target);
  const places: Place[] = [
    ...(holdsMembers(bench, member) ? (['into'] as const) : []),
    ...(member ? (['above', 'below'] as const) : []),
  ];
  return places.flatMap((place) =>
    [false, true].map((isAs) => ({
      label: `Paste ${place}${isAs ? ' as…' : ''}`,
      icon: ClipboardPaste,
      keys: `Ctrl+${isAs ? 'Shift+' : ''}${PASTE_KEYS[place]}`,
      // Keys can be quicker than the list of targets. The server judges each paste anyway.
      isEnabled: !!clip && (!pasteTargets || !!allowed?.[isAs ? 'placesAs' : 'places'].includes(place)),
      run: () => paste(bench, { target, place }, isAs),
    })),
  );
}

function paste(bench: Workbench, where: { target: string; place: Place }, isAs: boolean): void {
  if (!bench.clip) return;
  const { clip } = bench;
  const alias = lastStep(clip.path);
  const holder = where.place === 'into' ? where.target : parentOf(where.target);
  const title = `Paste ${alias} ${where.place} ${lastStep(where.target)}`;
  const changeFor = (as?: string): Omit<Change, 'title'> => ({
    operations: [{ ...clip, ...where, as }],
    done: `Pasted ${as ?? alias}`,
    open: `${holder}.${as ?? alias}`,
  });
  if (isAs) bench.show(<NameDialog title={title} action="Paste" label="New alias" changeFor={changeFor} />);
  else start(bench, { title, ...changeFor() });
}

function moves(bench: Workbench, { path, alias, origin }: MemberView): Command[] {
  if (parentOf(path) === SHARED) return [];
  const siblings = membersOf(bench.structure, parentOf(path)).filter((each) => each.origin === 'own');
  const at = siblings.findIndex((each) => each.path === path);
  const move = (label: string, icon: LucideIcon, place: 'above' | 'below'): Command => {
    const target = siblings[place === 'above' ? at - 1 : at + 1]?.path ?? '';
    const operation: Operation = { op: 'cut', path, place, target };
    return {
      label,
      icon,
      keys: `Alt+${PASTE_KEYS[place]}`,
      isEnabled: origin === 'own' && target !== '',
      run: () => start(bench, { title: `Move ${alias}`, operations: [operation], done: `Moved ${alias}` }),
    };
  };
  return [move('Move up', ArrowUp, 'above'), move('Move down', ArrowDown, 'below')];
}

function start({ change }: Workbench, wanted: Change): void {
  change(wanted).catch(toastError);
}
