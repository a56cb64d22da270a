import { useState } from 'react';
import type { Settings, StructureView } from '../../../wire/structure.ts';
import { Select } from '../../kit/select.tsx';
import { MultiplicitySetting } from '../member/multiplicity.tsx';
import { TypeSettings } from '../member/type-settings.tsx';
import { SHARED, typeAt } from '../paths.ts';
import { useWorkbench } from '../workbench.ts';
import { NameDialog } from './name-dialog.tsx';
import { ChoiceSetting, FlagSetting, optionsOf, TextSetting } from './settings.tsx';
import type { Sheet } from './sheet.ts';

/** The settings of something that does not exist yet. */
function useNewSheet(initial: Settings): [Sheet, Settings] {
  const [settings, setSettings] = useState(initial);
  const sheet: Sheet = {
    isReadOnly: false,
    get: (key) => settings[key] ?? null,
    set: (changes) => setSettings({ ...settings, ...changes }),
  };
  return [sheet, Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== null))];
}

/** The names of the types, the site's own first. */
export function typeNames({ types }: StructureView): string[] {
  return types.map(({ path }) => path);
}

/** Makes a type. */
export function NewTypeDialog() {
  const [sheet, value] = useNewSheet({});
  return (
    <NameDialog
      title="New type"
      action="Create"
      hint="In the singular and with a capital, such as Event."
      changeFor={(path) => ({
        operations: [{ op: 'create', path, value }],
        done: `Created ${path}`,
        open: path,
      })}
    >
      <FlagSetting sheet={sheet} name="public" label="Visitors can see its nodes" />
    </NameDialog>
  );
}

/** Makes a property, link or group in a type, in a group or among the shared definitions. */
export function NewMemberDialog({ holder, kind }: { holder: string; kind: 'property' | 'link' | 'group' }) {
  const { structure } = useWorkbench();
  const names = typeNames(structure);
  const first: Settings =
    kind === 'link' ? { to: names[0] ?? null } : { type: kind === 'group' ? 'Group' : 'String' };
  const [sheet, settings] = useNewSheet(first);
  const changeFor = (name: string) => {
    const path = `${holder}.${name}`;
    return {
      operations: [{ op: 'create', path, value: settings } as const],
      done: `Created ${name}`,
      open: path,
    };
  };
  return (
    <NameDialog
      title={holder === SHARED ? `New shared ${kind}` : `New ${kind} in ${holder}`}
      action="Create"
      changeFor={changeFor}
    >
      {kind === 'property' && <TypeSettings sheet={sheet} owner={holder} />}
      {kind === 'link' && <ChoiceSetting sheet={sheet} name="to" label="Leads to" choices={names} />}
      <MultiplicitySetting sheet={sheet} usually="0..1" />
      {kind === 'link' && typeAt(structure, holder) && (
        <TextSetting
          sheet={sheet}
          name="inverse"
          label="Name at the other end"
          hint="Without one, the link leads one way."
        />
      )}
    </NameDialog>
  );
}

/** Assigns a shared definition to a type or group. */
export function AssignDialog({ holder }: { holder: string }) {
  const { shared } = useWorkbench().structure;
  const [use, setUse] = useState(shared[0]?.alias ?? '');
  const changeFor = (alias: string) => {
    const path = `${holder}.${alias}`;
    return { operations: [{ op: 'assign', path, use } as const], done: `Assigned ${alias}`, open: path };
  };
  return (
    <NameDialog
      title={`Assign to ${holder}`}
      action="Assign"
      label="Alias"
      suggested={use}
      changeFor={changeFor}
    >
      <Select
        label="Shared definition"
        options={optionsOf(shared.map(({ alias, type }) => [alias, `${alias} (${type})`]))}
        value={use}
        onChange={setUse}
      />
    </NameDialog>
  );
}
