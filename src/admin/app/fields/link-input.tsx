import { ImagePlus, Plus } from 'lucide-react';
import { useRef, useState } from 'react';
import type { ListPage, NodeSummary } from '../../wire/lists.ts';
import { nodePath } from '../client/router.ts';
import { isOptionOn, useType } from '../client/session.ts';
import { useApi } from '../client/use-api.ts';
import { FilePicker } from '../files/file-picker.tsx';
import { StepBadge } from '../kit/badge.tsx';
import { Button, Link } from '../kit/button.tsx';
import { NodeLabel } from '../kit/node-label.tsx';
import { NodePicker } from '../kit/node-picker.tsx';
import { OneOf, SeveralOf } from './choice-inputs.tsx';
import { afterPaint } from './focus.ts';
import { type InputProps, useForm } from './form-context.ts';
import { Labelled } from './labelled.tsx';
import { describeCount } from './list-input.tsx';
import { moved, RowControls } from './row-controls.tsx';
import { listOf, placeOf, textOf } from './values.ts';

const MOST_OPTIONS = 100;

/** Links to other nodes. A drop-down or checkboxes take the picker's place where asked for and all nodes fit. */
export function LinkInput(props: InputProps) {
  const { field, value } = props;
  const { linked } = useForm();
  const wantsOptions =
    !field.isReadOnly && isOptionOn(field, field.isList ? 'SELECTMANY.CHECKBOXES' : 'REFERENCE.SELECTONE');
  const { data, isLoading } = useApi<ListPage>(
    wantsOptions ? `lists/${field.target}?brief=1&size=${MOST_OPTIONS}` : null,
  );
  if (isLoading) return <Labelled {...props}>{null}</Labelled>;
  if (!data || data.total > data.rows.length) return <PickedLinks {...props} />;
  const present = listOf(value).flatMap((id) => linked.get(textOf(id)) ?? []);
  const titles = new Map([...data.rows, ...present].map(({ id, title }) => [id, title]));
  const options = Array.from(titles, ([id, label]) => ({ value: id, label })).sort((a, b) =>
    a.label.localeCompare(b.label),
  );
  return field.isList ? <SeveralOf {...props} options={options} /> : <OneOf {...props} options={options} />;
}

function PickedLinks(props: InputProps) {
  const { field, path, label } = props;
  const { change, linked, remember, errors } = useForm();
  const [isPicking, setPicking] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const target = useType(field.target ?? '');
  const isFile = target?.lineage.includes('File') ?? ['File', 'Image'].includes(field.target ?? '');
  const Picker = isFile ? FilePicker : NodePicker;
  const ids = listOf(props.value).map(textOf);
  const write = (next: string[]): void => change(path, field.isList ? next : (next[0] ?? ''));
  const keepFocus = (): void =>
    afterPaint(() => root.current?.querySelector<HTMLElement>('.form-add')?.focus());
  const pick = (nodes: NodeSummary[]): void => {
    remember(nodes);
    write([...new Set([...(field.isList ? ids : []), ...nodes.map(({ id }) => id)])]);
    keepFocus();
  };
  const remove = (id: string): void => {
    write(ids.filter((each) => each !== id));
    keepFocus();
  };
  const open = { className: 'form-add', size: 'small', onPress: () => setPicking(true) } as const;
  const error = props.error ?? [...errors].find(([place]) => place.startsWith(`${placeOf(path)}[`))?.[1];
  const origin =
    field.isInverse && field.isReadOnly && `Set on each ${target?.label.toLowerCase() ?? 'of them'}.`;
  return (
    <Labelled
      {...props}
      error={error}
      hint={[props.hint, origin, describeCount(props)].filter(Boolean).join(' ')}
    >
      <div ref={root} className="form-list">
        {ids.map((id, index) => (
          <div key={id} className="form-link">
            <Linked node={linked.get(id)} />
            {!field.isReadOnly && !field.isList && (
              <Button {...open} variant="quiet" aria-label={`Change ${label}`}>
                Change
              </Button>
            )}
            {!field.isReadOnly && (
              <RowControls
                {...{ name: linked.get(id)?.title ?? label, index, count: ids.length, mayRemove: true }}
                onMove={(to) => write(moved(ids, index, to))}
                onRemove={() => remove(id)}
              />
            )}
          </div>
        ))}
        {field.isReadOnly && ids.length === 0 && <span className="muted">None</span>}
        {!field.isReadOnly && ids.length < (field.max ?? Infinity) && (
          <Button
            {...open}
            icon={isFile ? ImagePlus : Plus}
            aria-label={`${field.isList ? 'Add to' : 'Choose'} ${label}`}
          >
            {field.isList ? 'Add' : 'Choose'}
          </Button>
        )}
      </div>
      {isPicking && (
        <Picker
          type={field.target ?? ''}
          isMultiple={field.isList}
          taken={ids}
          onPick={pick}
          onClose={() => setPicking(false)}
        />
      )}
    </Labelled>
  );
}

function Linked({ node }: { node: NodeSummary | undefined }) {
  if (!node) return <span className="grow muted">No longer there</span>;
  return (
    <>
      <Link href={nodePath(node)} className="form-link-target">
        <NodeLabel node={node} />
      </Link>
      {node.step.name !== 'Live' && <StepBadge step={node.step} />}
    </>
  );
}
