import { Plus } from 'lucide-react';
import type { MemberView, StructureView } from '../../../wire/structure.ts';
import { Badge } from '../../kit/badge.tsx';
import { Button, Link } from '../../kit/button.tsx';
import { Section } from '../../kit/page.tsx';
import { type Column, Table } from '../../kit/table.tsx';
import { cardinalityOf, isManyHere } from '../member/relationship.tsx';
import { hrefOfPath, lastStep } from '../paths.ts';
import { CommandMenu } from '../tree/command-menu.tsx';
import { commandsFor, creations } from '../tree/commands.tsx';
import { ICONS } from '../tree/outline.ts';
import { useWorkbench } from '../workbench.ts';

/** The settings that show as a word while they are on. */
const MARKS = {
  unique: 'Unique',
  compound: 'Compound',
  indexed: 'Indexed',
  fulltext: 'Full text',
  readOnly: 'Written once',
  cascadeDelete: 'Cascades',
  autocreate: 'Autocreates',
  propagation: 'Passes rights',
};

interface MembersProps {
  title: string;
  members: MemberView[];
  /** Where new ones go. Without it, none can be added. */
  holder?: string;
  shows?: 'links' | 'origins';
}

/** Members in a table, each with its commands. */
export function MembersTable({ title, members, holder, shows }: MembersProps) {
  const bench = useWorkbench();
  const columns: Column<MemberView>[] = [
    { key: 'name', label: 'Name', render: (member) => <Name member={member} /> },
    ...(shows === 'links' ? linkColumns(bench.structure) : VALUE_COLUMNS),
    shows === 'origins'
      ? {
          key: 'from',
          label: 'From',
          render: ({ origin, declaredBy }) => (origin === 'builtIn' ? 'Built in' : declaredBy),
        }
      : {
          key: 'notes',
          label: 'Settings',
          className: 'wide-only',
          render: (member) => <Marks member={member} />,
        },
    {
      key: 'actions',
      label: 'Actions',
      hideLabel: true,
      className: 'fit',
      render: ({ alias, path }) => (
        <CommandMenu label={`Actions for ${alias}`} groups={commandsFor(bench, path)} />
      ),
    },
  ];
  const add = (
    <Button size="small" icon={Plus}>
      Add
    </Button>
  );
  const actions = holder && !bench.structure.isReadOnly && (
    <CommandMenu label="Add" groups={[creations(bench, holder)]} trigger={add} />
  );
  return (
    <Section title={title} actions={actions}>
      {members.length > 0 ? (
        <Table label={title} columns={columns} rows={members} keyOf={({ path }) => path} />
      ) : (
        <p className="muted">None yet.</p>
      )}
    </Section>
  );
}

const VALUE_COLUMNS: Column<MemberView>[] = [
  { key: 'type', label: 'Type', render: ({ type, kind }) => (kind === 'link' ? `→ ${type}` : type) },
  {
    key: 'multiplicity',
    label: 'Multiplicity',
    className: 'wide-only',
    render: (member) => member.multiplicity,
  },
];

function linkColumns(structure: StructureView): Column<MemberView>[] {
  return [
    {
      key: 'to',
      label: 'Leads to',
      render: ({ type }) => (
        <Link className="structure-above" href={hrefOfPath(type)}>
          {type}
        </Link>
      ),
    },
    {
      key: 'cardinality',
      label: 'Cardinality',
      className: 'wide-only',
      render: (member) => cardinalityOf(isManyHere(structure, member), !member.multiplicity.endsWith('..1')),
    },
    {
      key: 'inverse',
      label: 'Name there',
      className: 'wide-only',
      render: ({ inverse }) => lastStep(inverse ?? '–'),
    },
  ];
}

function Name({ member: { path, alias, kind } }: { member: MemberView }) {
  const Icon = ICONS[kind];
  return (
    <Link className="row-link structure-name" href={hrefOfPath(path)}>
      <Icon />
      {alias}
    </Link>
  );
}

function Marks({ member: { settings, use, isEnabled, origin } }: { member: MemberView }) {
  const isOn = (key: string): boolean => !!settings[key] && settings[key] !== 'none';
  const marks = [
    use && `Shared: ${use}`,
    !isEnabled && 'Disabled',
    origin === 'inverse' && 'Inverse',
    ...Object.entries(MARKS).map(([key, word]) => isOn(key) && word),
  ];
  return <span className="row tight">{marks.map((mark) => mark && <Badge key={mark}>{mark}</Badge>)}</span>;
}
