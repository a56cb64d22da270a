import { type ReactNode, useState } from 'react';
import type { Plain } from '../../../wire/structure.ts';
import { Checkbox } from '../../kit/choice.tsx';
import { TextField } from '../../kit/field.tsx';
import { Select } from '../../kit/select.tsx';
import { isSame } from './draft.ts';
import { flagOf, type Sheet, textOf, toggled, wordsOf } from './sheet.ts';

/** What every control of a setting takes. `name` is its key in the file. */
export interface SettingProps {
  sheet: Sheet;
  name: string;
  label: string;
  hint?: ReactNode;
  isDisabled?: boolean;
}

/** Values with their labels. A bare value is its own label. */
export type Choices = (string | [value: string, label: string])[];

/** Choices as `Select` takes them. */
export function optionsOf(choices: Choices): { value: string; label: string }[] {
  return choices.map((each) =>
    typeof each === 'string' ? { value: each, label: each } : { value: each[0], label: each[1] },
  );
}

interface TextProps extends SettingProps {
  placeholder?: string;
  parse?(text: string): Plain;
  print?(value: Plain): string;
}

/** A setting that is typed. Empty means not set. */
export function TextSetting(props: TextProps) {
  const { sheet, name, isDisabled, parse = (text) => text, print = textOf, ...field } = props;
  const read = (text: string): Plain => (text === '' ? null : parse(text));
  const [typed, setTyped] = useState('');
  const value = sheet.get(name);
  return (
    <TextField
      {...field}
      isDisabled={isDisabled}
      isReadOnly={sheet.isReadOnly}
      // Printing what was parsed would swallow a comma or space that has just been typed.
      value={isSame(read(typed), value) ? typed : print(value)}
      onChange={(text) => {
        setTyped(text);
        sheet.set({ [name]: read(text) });
      }}
    />
  );
}

/** A list of words, typed with commas. */
export function WordsSetting(props: SettingProps) {
  return <TextSetting {...props} parse={wordsOf} print={(value) => wordsOf(value).join(', ')} />;
}

/** A flag, which is left out of the file while it is as `usually`. */
export function FlagSetting({
  sheet,
  name,
  label,
  isDisabled,
  usually = false,
}: SettingProps & { usually?: boolean }) {
  return (
    <Checkbox
      isDisabled={isDisabled || sheet.isReadOnly}
      isSelected={flagOf(sheet.get(name)) ?? usually}
      onChange={(isOn) => sheet.set({ [name]: isOn === usually ? null : isOn })}
    >
      {label}
    </Checkbox>
  );
}

/** One of some choices. `unset` says what holds without one. The choices `true` and `false` are flags. */
export function ChoiceSetting(props: SettingProps & { choices: Choices; unset?: string }) {
  const { sheet, name, choices, unset, isDisabled, ...field } = props;
  const parse = (text: string): Plain => (/^(true|false)$/.test(text) ? text === 'true' : text || null);
  return (
    <Select
      {...field}
      isDisabled={isDisabled || sheet.isReadOnly}
      options={optionsOf(unset ? [['', unset], ...choices] : choices)}
      value={textOf(sheet.get(name))}
      onChange={(text) => sheet.set({ [name]: parse(text) })}
    />
  );
}

/** The choices of a flag that may also be left to something else. */
export const YES_NO: Choices = [
  ['true', 'Yes'],
  ['false', 'No'],
];

/** Any number of some choices, in the order in which they were ticked. */
export function ListSetting(props: SettingProps & { choices: Choices; usually?: string[] }) {
  const { sheet, name, label, hint, choices, usually = [] } = props;
  const chosen = sheet.get(name) === null ? usually : wordsOf(sheet.get(name));
  const offered = optionsOf(choices);
  const others = optionsOf(chosen.filter((each) => !offered.some(({ value }) => value === each)));
  const choose = (list: string[]): void => sheet.set({ [name]: isSame(list, usually) ? null : list });
  return (
    <fieldset className="structure-checks">
      <legend className="field-label">{label}</legend>
      {[...offered, ...others].map((option) => (
        <Checkbox
          key={option.value}
          isDisabled={sheet.isReadOnly}
          isSelected={chosen.includes(option.value)}
          onChange={(isOn) => choose(toggled(chosen, option.value, isOn))}
        >
          {option.label}
        </Checkbox>
      ))}
      {hint && <p className="field-hint">{hint}</p>}
    </fieldset>
  );
}
