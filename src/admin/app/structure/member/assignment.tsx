import type { MemberView, Plain } from '../../../wire/structure.ts';
import { Checkbox } from '../../kit/choice.tsx';
import type { Options } from '../edit/options-table.tsx';
import { ChoiceSetting, FlagSetting, TextSetting } from '../edit/settings.tsx';
import { flagOf, type Sheet, textOf } from '../edit/sheet.ts';
import { useWorkbench } from '../workbench.ts';
import { MultiplicitySetting, multiplicityOf } from './multiplicity.tsx';
import { COMPUTED, dataTypeOf } from './type-settings.tsx';

const LOCKED = 'Locked by the definition.';

interface AssignmentProps {
  member: MemberView;
  sheet: Sheet;
  options: Options;
  /** The shared definition whose settings this overrides. */
  base?: { sheet: Sheet; multiplicity: string };
}

/** The settings that each assignment may have of its own. What the definition locks is disabled. */
export function AssignmentSettings({ member, sheet, options, base }: AssignmentProps) {
  const { acls } = useWorkbench().structure.names;
  const inherited = (key: string): string => textOf(base?.sheet.get(key) ?? null);
  const lockOn = (key: string) => (base && flagOf(base.sheet.get(key)) === false ? LOCKED : undefined);
  const type = dataTypeOf(base?.sheet ?? sheet, member.type);
  const isStored = member.kind !== 'property' || !COMPUTED.includes(type);
  const isOwn = member.origin === 'own';
  const hasMultiplicity =
    member.origin !== 'inherited' && isStored && (member.origin !== 'builtIn' || member.kind === 'property');
  const usually = base ? multiplicityOf(base.sheet, base.multiplicity) : member.multiplicity;
  const isList = !multiplicityOf(sheet, usually).endsWith('..1');
  return (
    <>
      <TextSetting sheet={sheet} name="label" label="Label" placeholder={inherited('label')} />
      <TextSetting sheet={sheet} name="hint" label="Hint for editors" placeholder={inherited('hint')} />
      {hasMultiplicity && (
        <MultiplicitySetting sheet={sheet} usually={usually} lock={lockOn('overrideMultiplicity')} />
      )}
      {isOwn && isList && (
        <TextSetting
          sheet={sheet}
          name="defaultMultiplicity"
          label="Empty entries in a new form"
          placeholder={inherited('defaultMultiplicity')}
          parse={(text) => parseValue(text, 'Integer', false)}
        />
      )}
      {isOwn && isStored && member.kind === 'property' && (
        <TextSetting
          sheet={sheet}
          name="default"
          label="Default value"
          placeholder={inherited('default')}
          hint={isList && 'A list, such as ["a", "b"].'}
          parse={(text) => parseValue(text, type, isList)}
        />
      )}
      {isOwn && member.kind === 'group' && (
        <ChoiceSetting
          sheet={sheet}
          name="mode"
          label="An entry may fill"
          unset={base ? 'As in the definition' : 'Any of its properties (default)'}
          choices={[
            ['anyOf', 'Any of its properties'],
            ['oneOf', 'Only one of its properties'],
          ]}
        />
      )}
      <ChoiceSetting
        sheet={sheet}
        name="acl"
        label="ACL"
        unset={base ? 'As in the definition' : 'None'}
        choices={acls}
        hint={lockOn('overrideAcl')}
        isDisabled={!!lockOn('overrideAcl')}
      />
      <div className="structure-checks">
        {isOwn && (
          <FlagSetting
            sheet={sheet}
            name="enabled"
            label="Enabled"
            usually={flagOf(base?.sheet.get('enabled') ?? null) ?? true}
          />
        )}
        {member.kind === 'property' && isStored && <Multilingual options={options} />}
      </div>
    </>
  );
}

/** The option `MULTILANG` as a checkbox. */
function Multilingual({ options: { rows, inherited, isReadOnly, set } }: { options: Options }) {
  const [own, base] = [rows, inherited].map((list) =>
    list.find(({ key }) => key.toUpperCase() === 'MULTILANG'),
  );
  const usually = flagOf(base?.value ?? null) ?? false;
  const choose = (isOn: boolean): void => {
    const row = { key: 'MULTILANG', value: String(isOn), overridable: own?.overridable ?? true };
    set([...rows.filter((each) => each !== own), ...(isOn === usually ? [] : [row])]);
  };
  return (
    <Checkbox
      isDisabled={isReadOnly || base?.overridable === false}
      isSelected={flagOf(own?.value ?? null) ?? usually}
      onChange={choose}
    >
      One value for each language
    </Checkbox>
  );
}

/** Text that is no JSON of the kind stays text, which the server judges. */
function parseValue(text: string, type: string, isList: boolean): Plain {
  if (!isList && !['Boolean', 'Integer', 'Long', 'Double'].includes(type)) return text;
  try {
    const value: Plain = JSON.parse(text);
    return typeof value === 'number' && String(value) !== text ? text : value;
  } catch {
    return text;
  }
}
