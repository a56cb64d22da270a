import { useState } from 'react';
import type { Settings } from '../../../wire/structure.ts';
import { TextField } from '../../kit/field.tsx';
import { Select } from '../../kit/select.tsx';
import { optionsOf } from '../edit/settings.tsx';
import { type Sheet, textOf } from '../edit/sheet.ts';

const COMMON = new Map([
  ['0..1', 'Optional (0..1)'],
  ['1..1', 'Required (1..1)'],
  ['0..N', 'Any number (0..N)'],
  ['1..N', 'At least one (1..N)'],
]);

/** A sheet's multiplicity, else the one that holds without it. */
export function multiplicityOf(sheet: Sheet, usually: string): string {
  return textOf(sheet.get('multiplicity') ?? usually).replace(/^\d+$/, '$&..$&');
}

/** The changes that set a multiplicity. A link's `cardinality` would contradict it, and so is spelt out. */
export function withMultiplicity(sheet: Sheet, multiplicity: string, usually: string): Settings {
  const cardinality = textOf(sheet.get('cardinality'));
  if (cardinality) return { multiplicity, cardinality: null, inverseMany: cardinality.startsWith('Many') };
  return { multiplicity: multiplicity === usually && sheet.get('use') ? null : multiplicity };
}

/** How many values there must and may be. `lock` says why it cannot be set. */
export function MultiplicitySetting({
  sheet,
  usually,
  lock,
}: {
  sheet: Sheet;
  usually: string;
  lock?: string;
}) {
  const value = multiplicityOf(sheet, usually);
  const [isTyped, setTyped] = useState(false);
  const isOther = isTyped || !COMMON.has(value);
  const isDisabled = sheet.isReadOnly || !!lock;
  const choose = (choice: string): void => {
    setTyped(choice === 'other');
    if (choice !== 'other') sheet.set(withMultiplicity(sheet, choice, usually));
  };
  return (
    <>
      <Select
        label="Multiplicity"
        hint={lock}
        isDisabled={isDisabled}
        options={optionsOf([...COMMON, ['other', 'Other…']])}
        value={isOther ? 'other' : value}
        onChange={choose}
      />
      {isOther && (
        <TextField
          label="Least and most"
          hint="Such as 2..5."
          isDisabled={isDisabled}
          value={textOf(sheet.get('multiplicity') ?? usually)}
          onFocus={() => setTyped(true)}
          onChange={(text) => sheet.set(withMultiplicity(sheet, text, usually))}
        />
      )}
    </>
  );
}
