import { CircleAlert, CircleCheck, Lock, Plus, Trash2 } from 'lucide-react';
import { useId } from 'react';
import type { OptionMark, OptionRow, Plain } from '../../../wire/structure.ts';
import { api, messageOf } from '../../client/api.ts';
import { Badge } from '../../kit/badge.tsx';
import { Button, classes, IconButton } from '../../kit/button.tsx';
import { Checkbox } from '../../kit/choice.tsx';
import { Section } from '../../kit/page.tsx';
import { usePosted } from '../use-posted.ts';
import { useWorkbench } from '../workbench.ts';

const KNOWN = ['MULTILINE', 'HTML.EDITOR', 'SEARCHABLE', 'SHOW.OVERVIEW', 'MAXLENGTH', 'MULTILANG'];

/** An options table with its unsaved changes. */
export interface Options {
  rows: OptionRow[];
  /** The rows of the definition, for an assignment's table. */
  inherited: OptionRow[];
  isReadOnly: boolean;
  set(rows: OptionRow[]): void;
}

/** The options of a path. A table with a row that is not valid cannot be saved. */
export function useOptions(path: string, written: OptionRow[], inherited: OptionRow[] = []): Options {
  const { draft, structure } = useWorkbench();
  const id = `${path}:options`;
  const saved = written.map(({ key, value, overridable }) => ({ key, value, overridable }));
  const set = (rows: OptionRow[]): void => {
    const options = rows.length > 0 ? Object.fromEntries(rows.map(entryOf)) : null;
    draft.write(id, saved, {
      value: rows,
      operations: [{ op: 'edit', path, set: { options, multilang: null } }],
      async verify() {
        const marks = await api.post<OptionMark[]>('structure/options', { rows, inherited });
        return marks.find(({ message }) => message)?.message ?? undefined;
      },
    });
  };
  return { rows: draft.read(id, saved), inherited, isReadOnly: structure.isReadOnly, set };
}

function entryOf({ key, value, overridable }: OptionRow): [string, Plain] {
  const plain: Plain = /^(true|false|0|[1-9]\d{0,8})$/.test(value) ? JSON.parse(value) : value;
  return [key.trim().toUpperCase(), overridable ? plain : { value: plain, overridable }];
}

/** The rows of a type, definition or assignment, each judged as it is typed. Only a definition `canLock`. */
export function OptionsTable({
  title,
  options,
  canLock,
}: {
  title: string;
  options: Options;
  canLock?: boolean;
}) {
  const { rows, inherited, isReadOnly, set } = options;
  const { data: marks } = usePosted<OptionMark[]>(
    'options',
    rows.length > 0 ? { rows, inherited } : null,
    80,
  );
  const list = useId();
  const add = (): void => set([...rows, { key: '', value: '', overridable: true }]);
  const actions = !isReadOnly && (
    <Button size="small" icon={Plus} onPress={add}>
      Add option
    </Button>
  );
  return (
    <Section title={title} actions={actions}>
      {rows.length === 0 && <p className="muted">None.</p>}
      <ul className="structure-options" aria-label={title}>
        {rows.map((row, at) => (
          <Row
            key={at}
            {...{ row, list, canLock, isReadOnly }}
            number={at + 1}
            mark={marks?.length === rows.length ? marks[at] : undefined}
            onChange={(next) => set(next ? rows.with(at, next) : rows.toSpliced(at, 1))}
          />
        ))}
      </ul>
      <datalist id={list}>
        {KNOWN.map((key) => (
          <option key={key} value={key} />
        ))}
      </datalist>
    </Section>
  );
}

interface RowProps {
  row: OptionRow;
  number: number;
  mark: OptionMark | undefined;
  list: string;
  canLock: boolean | undefined;
  isReadOnly: boolean;
  /** Null deletes the row. */
  onChange(row: OptionRow | null): void;
}

function Row({ row, number, mark, list, canLock, isReadOnly, onChange }: RowProps) {
  const note = useId();
  const input = (part: 'key' | 'value', label: string) => ({
    className: 'input',
    placeholder: label,
    'aria-label': `${label} of option ${number}`,
    'aria-describedby': note,
    'aria-invalid': mark?.state === 'invalid',
    readOnly: isReadOnly,
    value: row[part],
    onChange: ({ target }: { target: HTMLInputElement }) => onChange({ ...row, [part]: target.value }),
  });
  return (
    <li className={classes(mark?.isLocked && 'locked')}>
      {/* biome-ignore lint/a11y/noAutofocus: only a row that has just been added is blank */}
      <input {...input('key', 'Key')} list={list} autoFocus={!row.key && !row.value} />
      <input {...input('value', 'Value')} />
      <IconButton
        label={`Delete option ${number}`}
        icon={Trash2}
        isDisabled={isReadOnly}
        onPress={() => onChange(null)}
      />
      <div className="row">
        <span id={note} className="row grow" role="status">
          {mark && <Mark mark={mark} />}
        </span>
        {canLock && (
          <Checkbox
            isDisabled={isReadOnly}
            isSelected={row.overridable}
            onChange={(overridable) => onChange({ ...row, overridable })}
          >
            Overridable
          </Checkbox>
        )}
      </div>
    </li>
  );
}

function Mark({ mark: { state, isLocked, message } }: { mark: OptionMark }) {
  return (
    <>
      {state === 'valid' && (
        <Badge tone="success">
          <CircleCheck /> Valid
        </Badge>
      )}
      {state === 'invalid' && (
        <Badge tone="danger">
          <CircleAlert /> Invalid
        </Badge>
      )}
      {isLocked && (
        <Badge>
          <Lock /> Locked
        </Badge>
      )}
      {message && <small className="muted">{messageOf(message)}</small>}
    </>
  );
}
