import type { LinkView, MemberView, StructureView } from '../../../wire/structure.ts';
import { Section } from '../../kit/page.tsx';
import { Select } from '../../kit/select.tsx';
import { ChoiceSetting, type Choices, optionsOf, TextSetting, WordsSetting } from '../edit/settings.tsx';
import { flagOf, innerSheet, type Sheet, textOf } from '../edit/sheet.ts';
import { parentOf, typeAt } from '../paths.ts';
import { useWorkbench } from '../workbench.ts';
import { multiplicityOf } from './multiplicity.tsx';

const CARDINALITIES = ['One to one', 'One to many', 'Many to one', 'Many to many'];
const RIGHTS = { read: 'Read', write: 'Write', delete: 'Delete', accessControl: 'Change access' };
const MODES: Choices = [
  ['add', 'Add'],
  ['keep', 'Keep'],
  ['remove', 'Remove'],
];

/** A cardinality in words. */
export function cardinalityOf(manySources: boolean, manyTargets: boolean): string {
  return CARDINALITIES[Number(manySources) * 2 + Number(manyTargets)] ?? '';
}

/** Whether a node at a link's far end may be linked from many at this one. */
export function isManyHere({ links }: StructureView, { declaredBy, alias }: MemberView): boolean {
  const isSource = ({ source, name }: LinkView): boolean => source === declaredBy && name === alias;
  const isTarget = ({ target, inverse }: LinkView): boolean => target === declaredBy && inverse === alias;
  return links.find(isSource)?.manySources ?? links.find(isTarget)?.manyTargets ?? true;
}

/** How a link of a type is wired: its cardinality and names, and what travels along it. Nothing for other members. */
export function Relationship({ member, sheet }: { member: MemberView; sheet: Sheet }) {
  const [here, there] = [parentOf(member.path), textOf(sheet.get('to') ?? member.type)];
  const { structure } = useWorkbench();
  if (member.kind !== 'link' || !typeAt(structure, here)) return null;
  const directions: Choices = [
    ['sourceToTarget', `From ${here} to ${member.alias}`],
    ['targetToSource', `From ${member.alias} to ${here}`],
    ['always', 'Both ways'],
  ];
  const spelt: Sheet = {
    ...sheet,
    get: (key) => DIRECTION_WORDS.get(textOf(sheet.get(key))) ?? sheet.get(key),
  };
  return (
    <Section title="Relationship">
      <div className="stack">
        <Cardinality member={member} sheet={sheet} />
        <TextSetting
          sheet={sheet}
          name="inverse"
          label={`Name on ${there}`}
          hint="Without one, the link leads one way."
        />
        <TextSetting
          sheet={sheet}
          name="rel"
          label="Label in Cypher"
          placeholder={member.alias.toUpperCase()}
        />
        <ChoiceSetting
          sheet={spelt}
          name="cascadeDelete"
          label="Cascading delete"
          unset="None"
          choices={[...directions, ['constraintBased', 'Whatever is invalid without the link']]}
        />
        <ChoiceSetting
          sheet={spelt}
          name="autocreate"
          label="Create missing nodes"
          unset="Never"
          choices={directions}
        />
        <Propagation link={sheet} directions={directions} />
      </div>
    </Section>
  );
}

/** The short spellings of a direction. */
const DIRECTION_WORDS = new Map([
  ['true', 'sourceToTarget'],
  ['out', 'sourceToTarget'],
  ['in', 'targetToSource'],
  ['both', 'always'],
  ['false', ''],
  ['none', ''],
]);

function Cardinality({ member, sheet }: { member: MemberView; sheet: Sheet }) {
  const savedHere = isManyHere(useWorkbench().structure, member);
  const [least, most] = multiplicityOf(sheet, member.multiplicity).split('..');
  const choose = (cardinality: string): void => {
    const [manyHere, manyThere] = [cardinality.startsWith('Many'), cardinality.endsWith('many')];
    const multiplicity = manyThere
      ? `${least}..${most === '1' ? 'N' : most}`
      : `${Math.min(Number(least), 1)}..1`;
    sheet.set({ cardinality: null, inverseMany: manyHere, multiplicity });
  };
  return (
    <Select
      label="Cardinality"
      isDisabled={sheet.isReadOnly}
      options={optionsOf(CARDINALITIES)}
      value={cardinalityOf(flagOf(sheet.get('inverseMany')) ?? savedHere, most !== '1')}
      onChange={choose}
    />
  );
}

function Propagation({ link, directions }: { link: Sheet; directions: Choices }) {
  const sheet = innerSheet(link, 'propagation');
  const written = link.get('propagation') ? textOf(sheet.get('direction') ?? 'out') : '';
  const direction = DIRECTION_WORDS.get(written) ?? written;
  return (
    <>
      <Select
        label="Rights travel"
        isDisabled={link.isReadOnly}
        options={optionsOf([['', 'Not at all'], ...directions])}
        value={direction}
        onChange={(to) => (to ? sheet.set({ direction: to }) : link.set({ propagation: null }))}
      />
      {direction && (
        <>
          {Object.entries(RIGHTS).map(([name, label]) => (
            <ChoiceSetting
              key={name}
              sheet={sheet}
              name={name}
              label={label}
              unset="Remove (default)"
              choices={MODES}
            />
          ))}
          <WordsSetting sheet={sheet} name="hiddenProperties" label="Hidden properties" hint="With commas." />
        </>
      )}
    </>
  );
}
