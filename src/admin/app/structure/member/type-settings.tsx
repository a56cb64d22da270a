import { CodeEditor } from '../../kit/code-editor.tsx';
import { Select } from '../../kit/select.tsx';
import { ScriptEditor } from '../edit/script-editor.tsx';
import { ChoiceSetting, optionsOf, TextSetting, WordsSetting } from '../edit/settings.tsx';
import { type Sheet, textOf } from '../edit/sheet.ts';

const LISTABLE = ['String', 'Boolean', 'Integer', 'Long', 'Double', 'Date', 'ZonedDateTime', 'Enum'];
/** The types whose values are worked out, and not stored. */
export const COMPUTED = ['Function', 'Cypher', 'Count', 'Notion', 'Thumbnail'];
/** The types that a site's own property can have. */
const DATA_TYPES = ['String', 'Markdown', ...LISTABLE.slice(1), 'Byte[]', 'Encrypted', ...COMPUTED];

const INTERVAL = ['Range', 'Such as [1,5], or ]0,] for anything above 0.'];
/** What `format` means, by type. */
const FORMATS = new Map([
  ['String', ['Pattern', 'A regular expression for the whole value.']],
  ['Integer', INTERVAL],
  ['Long', INTERVAL],
  ['Double', INTERVAL],
  ['Date', ['Date pattern', 'For input and JSON, such as yyyy-MM-dd.']],
  ['Thumbnail', ['Size', 'Such as 400, 300 or 400, 300, crop.']],
  ['Count', ['Link to count', 'The name of a link of this type.']],
  ['Notion', ['Link and properties', 'Such as tags, name.']],
]);
const ONLY_FOR_ONE = ['format', 'values', 'read', 'write', 'query', 'typeHint', 'wrapInMain', 'strict'];

/** A sheet's data type without the ending of its list form. */
export function dataTypeOf(sheet: Sheet, usually = 'String'): string {
  return textOf(sheet.get('type') ?? usually).replace(/(?<!^Byte)(\[\]|Array)$/, '');
}

/** The data type of a property of `owner`, and the settings that only this type has. */
export function TypeSettings({ sheet, owner, usually }: { sheet: Sheet; owner: string; usually?: string }) {
  const type = dataTypeOf(sheet, usually);
  const [label, hint] = FORMATS.get(type) ?? [];
  const choose = (next: string): void => {
    const isList = textOf(sheet.get('type') ?? type) !== type && LISTABLE.includes(next);
    const keepsFormat = FORMATS.has(next) && FORMATS.get(next) === FORMATS.get(type);
    const dropped = keepsFormat ? [] : ONLY_FOR_ONE.map((key) => [key, null]);
    sheet.set({ ...Object.fromEntries(dropped), type: isList ? `${next}[]` : next });
  };
  return (
    <>
      <Select
        label="Data type"
        isDisabled={sheet.isReadOnly}
        options={optionsOf(DATA_TYPES)}
        value={type}
        onChange={choose}
      />
      {label && <TextSetting sheet={sheet} name="format" label={label} hint={hint} />}
      {type === 'Enum' && <EnumValues sheet={sheet} />}
      {type === 'Function' && <Scripts sheet={sheet} owner={owner} />}
      {type === 'Cypher' && <Query sheet={sheet} />}
    </>
  );
}

function EnumValues({ sheet }: { sheet: Sheet }) {
  const values: Sheet = {
    ...sheet,
    get: () => sheet.get('values') ?? sheet.get('format'),
    set: (changes) => sheet.set({ ...changes, format: null }),
  };
  return (
    <WordsSetting sheet={values} name="values" label="Values" hint="With commas: small, medium, large." />
  );
}

function Scripts({ sheet, owner }: { sheet: Sheet; owner: string }) {
  const script = (name: string, label: string) => (
    <ScriptEditor
      label={label}
      owner={owner}
      rows={2}
      isReadOnly={sheet.isReadOnly}
      value={textOf(sheet.get(name))}
      onChange={(text) => sheet.set({ [name]: text || null })}
    />
  );
  const results = ['String', 'Boolean', 'Integer', 'Long', 'Double', 'Date'];
  return (
    <>
      {script('read', 'Read script')}
      {script('write', 'Write script')}
      <ChoiceSetting sheet={sheet} name="typeHint" label="Type of the result" unset="Any" choices={results} />
    </>
  );
}

function Query({ sheet }: { sheet: Sheet }) {
  const name = ['read', 'format'].find((key) => sheet.get(key) !== null) ?? 'query';
  return (
    <div className="field">
      <span className="field-label">Query</span>
      <CodeEditor
        label="Query"
        language="cypher"
        rows={3}
        isReadOnly={sheet.isReadOnly}
        value={textOf(sheet.get(name))}
        onChange={(text) => sheet.set({ [name]: text })}
      />
    </div>
  );
}
