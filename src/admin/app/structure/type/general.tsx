import type { TypeView } from '../../../wire/structure.ts';
import { Section } from '../../kit/page.tsx';
import { OptionsTable, useOptions } from '../edit/options-table.tsx';
import {
  ChoiceSetting,
  type Choices,
  FlagSetting,
  ListSetting,
  TextSetting,
  YES_NO,
} from '../edit/settings.tsx';
import { innerSheet, type Sheet, useSheet } from '../edit/sheet.ts';
import { useWorkbench } from '../workbench.ts';
import { Grants, Matrix } from './grants.tsx';

const VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const AUDIENCES: Choices = [
  ['public', 'Visitors'],
  ['authenticated', 'Signed-in users'],
];
const LAYERS: Choices = [
  ['type', 'Type'],
  ['instance', 'Node'],
  ['property', 'Property'],
  ['step', 'Workflow step'],
];
/** The built-in types that a site's own can build on. */
const BASES = ['User', 'Group', 'File', 'Image', 'Folder'];

/** A type's own settings and its permissions. */
export function General({ type }: { type: TypeView }) {
  const { types } = useWorkbench().structure;
  const sheet = useSheet(type.path, type.settings);
  const options = useOptions(type.path, type.options);
  const unset = (plainly: string): string =>
    type.traits.length > 0 ? 'As in its traits' : `${plainly} (default)`;
  const traits = types
    .filter(({ path, source }) => source !== 'builtIn' || BASES.includes(path))
    .map(({ path }) => path)
    .filter((name) => name !== type.path && !type.subtypes.includes(name));
  return (
    <div className="structure-sections">
      <div className="stack">
        <div className="structure-fields">
          <TextSetting sheet={sheet} name="label" label="Label" placeholder={type.path} />
          <TextSetting sheet={sheet} name="description" label="Description" />
          <ChoiceSetting
            sheet={sheet}
            name="storage"
            label="New nodes go to"
            unset={unset('Content files')}
            choices={[
              ['files', 'Content files'],
              ['store', 'The store'],
            ]}
          />
          <ChoiceSetting
            sheet={sheet}
            name="changelog"
            label="Keep a changelog"
            unset="As in site.yaml"
            choices={YES_NO}
          />
        </div>
        <FlagSetting sheet={sheet} name="abstract" label="Abstract: only a trait, without nodes of its own" />
        <ListSetting
          sheet={sheet}
          name="traits"
          label="Traits"
          choices={traits}
          hint="It inherits their properties, views and methods."
        />
      </div>
      <Section title="Visibility">
        <div className="structure-fields">
          <ChoiceSetting
            sheet={sheet}
            name="public"
            label="Visitors see new nodes"
            unset={unset('No')}
            choices={YES_NO}
          />
          <ChoiceSetting
            sheet={sheet}
            name="authenticated"
            label="Signed-in users see new nodes"
            unset="As visitors"
            choices={YES_NO}
          />
        </div>
        <ListSetting
          sheet={sheet}
          name="visibleAlways"
          label="Always visible, whatever a node says, to"
          choices={AUDIENCES}
        />
      </Section>
      <Grants sheet={sheet} />
      <Section title="Open in the API">
        <Matrix
          label="Verbs by audience"
          heading="Who"
          sheet={innerSheet(sheet, 'api')}
          rows={AUDIENCES}
          columns={VERBS}
        />
        <p className="field-hint">
          Visibility and grants open their verbs by themselves. Each node’s own rights still count.
        </p>
      </Section>
      <Acls sheet={sheet} unset={unset} />
      <OptionsTable title="Options" options={options} />
    </div>
  );
}

function Acls({ sheet, unset }: { sheet: Sheet; unset(plainly: string): string }) {
  const { acls, workflows } = useWorkbench().structure.names;
  const hint = acls.length === 0 && 'ACLs are declared in security/acls.yaml.';
  return (
    <Section title="ACLs and workflow">
      <div className="structure-fields">
        <ChoiceSetting
          sheet={sheet}
          name="acl"
          label="ACL of the type"
          unset={unset('None')}
          choices={acls}
          hint={hint}
        />
        <ChoiceSetting
          sheet={sheet}
          name="defaultAcl"
          label="ACL of new nodes"
          unset={unset('None')}
          choices={acls}
        />
        <ChoiceSetting
          sheet={sheet}
          name="multipleAcls"
          label="A node may have several ACLs"
          unset={unset('Yes')}
          choices={YES_NO}
        />
        <ChoiceSetting
          sheet={sheet}
          name="workflow"
          label="Workflow"
          unset={unset('Draft and live')}
          choices={workflows}
        />
      </div>
      <ListSetting
        sheet={sheet}
        name="permissions"
        label="Check the ACL of the"
        choices={LAYERS}
        usually={['instance']}
        hint="Every layer that is ticked must allow an action. Until this is changed, a type follows its traits."
      />
    </Section>
  );
}
