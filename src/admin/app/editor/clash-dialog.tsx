import { diffWordsWithSpace } from 'diff';
import { useMemo, useState } from 'react';
import { Label, Radio, RadioGroup } from 'react-aria-components';
import type { Clash, Clashing, FormValue, FormValues } from '../../wire/form.ts';
import type { PropertyInfo } from '../../wire/session.ts';
import { useForm } from '../fields/form-context.ts';
import { withPart } from '../fields/values.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { partOf, valueText } from './value-text.ts';

type Side = 'mine' | 'theirs';

const SIDES = [
  ['mine', 'Yours'],
  ['theirs', 'Theirs'],
] as const;
/** Milliseconds after which two texts are shown without marks. */
const PATIENCE = 300;

/** Shows each value that two people have changed side by side, and asks which is to stay. */
export function ClashDialog({
  clashing,
  onDone,
}: {
  clashing: Clashing;
  onDone(chosen: FormValues | null): void;
}) {
  const { clashes, merged, form } = clashing;
  const [choices, setChoices] = useState(new Map<Clash, Side>());
  const finish = (): void => {
    let values: FormValue = merged;
    for (const [clash, side] of choices) values = withPart(values, clash.path, () => clash[side]);
    onDone(values as FormValues);
  };
  const footer = (
    <>
      <Button onPress={() => onDone(null)}>Keep editing</Button>
      <Button type="submit" variant="primary" isDisabled={choices.size < clashes.length}>
        Save with these
      </Button>
    </>
  );
  return (
    <Dialog
      size="large"
      title="Someone else changed this too"
      footer={footer}
      onSubmit={finish}
      onClose={() => onDone(null)}
    >
      <p className="muted">
        Nothing is saved yet. Choose what stays; all other changes, yours and theirs, are kept.
      </p>
      {clashes.map((clash) => (
        <Choice
          key={clash.path.join('.')}
          clash={clash}
          root={form.fields.find(({ name }) => name === clash.path[0]) as PropertyInfo}
          side={choices.get(clash) ?? null}
          onChoose={(side) => setChoices(new Map(choices).set(clash, side))}
        />
      ))}
    </Dialog>
  );
}

function Choice({
  clash,
  root,
  side,
  onChoose,
}: {
  clash: Clash;
  root: PropertyInfo;
  side: Side | null;
  onChoose(side: Side): void;
}) {
  const { linked } = useForm();
  let { label, field } = { label: root.label, field: root };
  for (const key of clash.path.slice(1)) {
    const part = partOf(field, key);
    label += part.field === field ? ` (${part.label})` : ` › ${part.label}`;
    field = part.field;
  }
  const texts = {
    mine: valueText(field, clash.mine, linked),
    theirs: valueText(field, clash.theirs, linked),
  };
  const words = useMemo(
    () => diffWordsWithSpace(texts.theirs, texts.mine, { timeout: PATIENCE }),
    [texts.theirs, texts.mine],
  );
  const marked = (own: Side) =>
    words?.map(({ value, added, removed }, index) => {
      if (!added && !removed) return value;
      return added === (own === 'mine') && <mark key={index}>{value}</mark>;
    }) ?? texts[own];
  return (
    <RadioGroup
      className="editor-clash"
      orientation="horizontal"
      value={side}
      onChange={(next) => onChoose(next as Side)}
    >
      <Label className="field-label">{label}</Label>
      {SIDES.map(([own, name]) => (
        <Radio key={own} value={own} className="editor-side">
          <strong>{name}</strong>
          <span>{texts[own] ? marked(own) : <em className="muted">Empty</em>}</span>
        </Radio>
      ))}
    </RadioGroup>
  );
}
