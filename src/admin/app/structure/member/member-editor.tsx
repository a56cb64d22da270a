import type { ReactNode } from 'react';
import type { MemberView } from '../../../wire/structure.ts';
import { Badge } from '../../kit/badge.tsx';
import { Link } from '../../kit/button.tsx';
import { Notice } from '../../kit/states.tsx';
import { OptionsTable, useOptions } from '../edit/options-table.tsx';
import { Pane } from '../edit/pane.tsx';
import { useSheet } from '../edit/sheet.ts';
import { hrefOfPath, memberAt, parentOf, SHARED } from '../paths.ts';
import { holdsMembers } from '../tree/commands.tsx';
import { typeLabel } from '../tree/outline.ts';
import { MembersTable } from '../type/members-table.tsx';
import { useWorkbench } from '../workbench.ts';
import { AssignmentSettings } from './assignment.tsx';
import { DefinitionSettings, OverrideSettings } from './definition.tsx';
import { Relationship } from './relationship.tsx';

type Shared = MemberView & { usedBy: string[] };

/** A property, link or group: its definition and its assignment side by side. */
export function MemberEditor({ member }: { member: MemberView }) {
  const bench = useWorkbench();
  const { path, alias, kind, origin, use, children } = member;
  const definition = origin === 'own' ? bench.structure.shared.find((each) => each.alias === use) : undefined;
  const isHolder = holdsMembers(bench, member);
  const inside = (isHolder || children.length > 0) && (
    <MembersTable
      title={kind === 'link' ? 'Properties of the link itself' : 'Properties'}
      members={children}
      holder={isHolder ? path : undefined}
    />
  );
  return (
    <Pane title={alias} status={<Badge>{typeLabel(member)}</Badge>}>
      <Origin member={member} />
      {kind === 'group' && inside}
      {definition ? <SharedUse member={member} definition={definition} /> : <InPlace member={member} />}
      {kind !== 'group' && inside}
    </Pane>
  );
}

/** One entry says all: a member that is defined where it stands, a refinement, or a shared definition itself. */
function InPlace({ member }: { member: MemberView }) {
  const shared = useWorkbench().structure.shared.find(({ path }) => path === member.path);
  const sheet = useSheet(member.path, member.settings);
  const options = useOptions(member.path, member.options, member.definitionOptions);
  const hasDefinition = member.origin === 'own' && (member.kind !== 'group' || shared);
  return (
    <>
      <div className="structure-sides">
        {hasDefinition && (
          <Side title="Definition" note={shared ? <UsedBy definition={shared} /> : 'What it holds.'}>
            <DefinitionSettings member={member} sheet={sheet} />
            <Relationship member={member} sheet={sheet} />
            {shared && <OverrideSettings sheet={sheet} />}
          </Side>
        )}
        <Side
          title={shared ? 'Defaults' : 'Assignment'}
          note={
            shared
              ? 'For every assignment that does not say otherwise.'
              : `How ${parentOf(member.path)} uses it.`
          }
        >
          <AssignmentSettings member={member} sheet={sheet} options={options} />
        </Side>
      </div>
      <OptionsTable title="Options" options={options} canLock={member.origin === 'own'} />
    </>
  );
}

function SharedUse({ member, definition }: { member: MemberView; definition: Shared }) {
  const [sheet, base] = [
    useSheet(member.path, member.settings),
    useSheet(definition.path, definition.settings),
  ];
  const baseOptions = useOptions(definition.path, definition.options);
  const options = useOptions(member.path, member.options, baseOptions.rows);
  const note = (
    <>
      The shared <PathLink path={definition.path} />. <UsedBy definition={definition} />
    </>
  );
  return (
    <div className="structure-sides">
      <Side title="Definition" note={note}>
        <DefinitionSettings member={definition} sheet={base} />
        <OverrideSettings sheet={base} />
        <OptionsTable title="Options of the definition" options={baseOptions} canLock />
      </Side>
      <Side
        title="Assignment"
        note={`How ${parentOf(member.path)} uses it. What is empty is as in the definition.`}
      >
        <AssignmentSettings
          member={member}
          sheet={sheet}
          options={options}
          base={{ sheet: base, multiplicity: definition.multiplicity }}
        />
        <Relationship member={member} sheet={sheet} />
        <OptionsTable title="Options of the assignment" options={options} />
      </Side>
    </div>
  );
}

function Side({ title, note, children }: { title: string; note: ReactNode; children: ReactNode }) {
  return (
    <section className="card stack" aria-label={title}>
      <div>
        <h3>{title}</h3>
        <p className="field-hint">{note}</p>
      </div>
      {children}
    </section>
  );
}

/** Says where a member comes from, if a change to it is limited or reaches further than it seems. */
function Origin({ member: { path, origin, inverse, declaredBy } }: { member: MemberView }) {
  const { structure } = useWorkbench();
  if (origin === 'builtIn')
    return <Notice>This is built in, and cannot be renamed, moved or removed.</Notice>;
  if (origin !== 'own') {
    return (
      <Notice>
        {origin === 'inverse' ? 'This is the other end of ' : 'This is inherited from '}
        <PathLink path={origin === 'inverse' ? (inverse ?? '') : path.replace(/^\w+/, declaredBy ?? '')} />,
        which has the other settings.
      </Notice>
    );
  }
  for (let above = parentOf(path); above; above = parentOf(above)) {
    const use = memberAt(structure, above)?.use;
    if (!use) continue;
    return (
      <Notice>
        This is part of the shared <PathLink path={`${SHARED}.${use}`} />, so a change counts wherever that is
        used.
      </Notice>
    );
  }
  return null;
}

function UsedBy({ definition: { usedBy } }: { definition: Shared }) {
  if (usedBy.length === 0) return 'Nothing uses it yet.';
  return usedBy.map((path, at) => (
    <span key={path}>
      {at === 0 ? 'Used by ' : ', '}
      <PathLink path={path} />
      {at === usedBy.length - 1 && '.'}
    </span>
  ));
}

function PathLink({ path }: { path: string }) {
  return <Link href={hrefOfPath(path)}>{path.replace(`${SHARED}.`, '')}</Link>;
}
