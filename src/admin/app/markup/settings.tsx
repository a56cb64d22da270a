import { useState } from 'react';
import type { Setting, SettingValue } from '../../wire/markup.ts';
import { Switch } from '../kit/choice.tsx';
import { TextField } from '../kit/field.tsx';
import { Select } from '../kit/select.tsx';
import { Loaded } from '../kit/states.tsx';
import { useLatest } from '../source/use-latest.ts';
import { endpointFor } from './paths.ts';
import type { Drafting } from './use-draft.ts';

/** A file's front matter or sidecar entry, as a form. */
export function Settings({ path, drafting }: { path: string; drafting: Drafting }) {
  const form = useLatest<{ settings: Setting[] }>(endpointFor('settings', path), drafting.draft, 100);
  return (
    <Loaded from={form}>
      {({ settings }) => (
        <div className="stack">
          {settings.map((setting) => (
            <Field
              key={setting.key}
              setting={setting}
              onChange={(value) => drafting.configure(setting.key, value)}
            />
          ))}
        </div>
      )}
    </Loaded>
  );
}

/** Shows what was entered until the focus has left and the text has another value, since the text lags behind. */
function Field({ setting, onChange }: { setting: Setting; onChange(value: SettingValue): void }) {
  const { label, hint, input, options = [] } = setting;
  const given = Array.isArray(setting.value) ? setting.value.join('\n') : String(setting.value ?? '');
  const [own, setOwn] = useState({ given, text: given });
  const [isTyping, setTyping] = useState(false);
  if (own.given !== given) setOwn({ given, text: isTyping ? own.text : given });
  const enter = (text: string): void => {
    setOwn({ given, text });
    onChange(toValue(input, text));
  };
  const field = { label, hint, value: own.text, onChange: enter };
  if (input === 'flag')
    return (
      <Switch isSelected={own.text === 'true'} onChange={(isOn) => enter(String(isOn))}>
        {label}
      </Switch>
    );
  if (input === 'choice')
    return (
      <Select {...field} options={['', ...options].map((value) => ({ value, label: value || 'None' }))} />
    );
  if (input === 'other')
    return <TextField label={label} isDisabled value="" hint="Change this value in the source." />;
  return (
    <TextField
      {...field}
      type={input === 'number' ? 'number' : 'text'}
      rows={input === 'list' ? 1 : undefined}
      onFocusChange={setTyping}
    />
  );
}

function toValue(input: Setting['input'], text: string): SettingValue {
  if (input === 'flag') return text === 'true';
  if (input === 'number') return text === '' ? null : Number(text);
  return input === 'list'
    ? text
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean)
    : text;
}
