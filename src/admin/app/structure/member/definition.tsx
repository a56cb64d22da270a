import type { MemberView } from '../../../wire/structure.ts';
import { typeNames } from '../edit/create-dialogs.tsx';
import { ChoiceSetting, type Choices, FlagSetting, TextSetting } from '../edit/settings.tsx';
import type { Sheet } from '../edit/sheet.ts';
import { parentOf } from '../paths.ts';
import { useWorkbench } from '../workbench.ts';
import { COMPUTED, dataTypeOf, TypeSettings } from './type-settings.tsx';

const UNIQUE: Choices = [
  ['true', 'In this type and its subtypes'],
  ['global', 'Wherever the definition is used'],
  ['derivedTypes', 'In this type, its traits and its subtypes'],
  ['type', 'In exactly this type'],
  ['instance', 'Within one node'],
];

/** What no assignment can change: the data type or target, and the rules for values. */
export function DefinitionSettings({ member, sheet }: { member: MemberView; sheet: Sheet }) {
  const { structure } = useWorkbench();
  if (member.kind === 'group') return null;
  if (member.kind === 'link')
    return <ChoiceSetting sheet={sheet} name="to" label="Leads to" choices={typeNames(structure)} />;
  return (
    <>
      <TypeSettings sheet={sheet} owner={parentOf(member.path)} usually={member.type} />
      {!COMPUTED.includes(dataTypeOf(sheet, member.type)) && (
        <>
          <ChoiceSetting sheet={sheet} name="unique" label="Unique" unset="No" choices={UNIQUE} />
          <TextSetting sheet={sheet} name="dbName" label="Other name in files" />
          <div className="structure-checks">
            <FlagSetting sheet={sheet} name="indexed" label="Indexed" />
            <FlagSetting sheet={sheet} name="fulltext" label="Full-text search" />
            <FlagSetting sheet={sheet} name="readOnly" label="Written only once" />
            <FlagSetting sheet={sheet} name="compound" label="Unique together with others" />
          </div>
        </>
      )}
    </>
  );
}

/** What a shared definition lets its assignments override. */
export function OverrideSettings({ sheet }: { sheet: Sheet }) {
  return (
    <fieldset className="structure-checks">
      <legend className="field-label">Assignments may override</legend>
      <FlagSetting sheet={sheet} name="overrideMultiplicity" label="The multiplicity" usually />
      <FlagSetting sheet={sheet} name="overrideAcl" label="The ACL" usually />
    </fieldset>
  );
}
