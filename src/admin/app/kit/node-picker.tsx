import { Check, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Autocomplete, ListBox, ListBoxItem } from 'react-aria-components';
import type { ListPage, NodeSummary } from '../../wire/lists.ts';
import { useType } from '../client/session.ts';
import { useApi, useDebounced } from '../client/use-api.ts';
import { StepBadge } from './badge.tsx';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';
import { SearchField } from './field.tsx';
import { NodeLabel } from './node-label.tsx';
import { Pager } from './pager.tsx';
import { Empty, Loaded } from './states.tsx';

interface PickerProps {
  /** The name of a type. Instances of its subtypes are offered too. */
  type: string;
  title?: string;
  /** Lets the user tick several, and confirm. Otherwise the first choice ends the dialog. */
  isMultiple?: boolean;
  /** Ids that cannot be chosen, such as those that are linked already. */
  taken?: string[];
  /** Stands at the left of the footer, such as an upload button. */
  extra?: ReactNode;
  /** Is followed by `onClose`. */
  onPick(nodes: NodeSummary[]): void;
  onClose(): void;
}

/** A dialog in which to search for nodes and choose among them. The arrow keys work from the search box. */
export function NodePicker({ type, title, isMultiple, taken = [], extra, onPick, onClose }: PickerProps) {
  const label = useType(type)?.label ?? type;
  const [{ text, page }, setSearch] = useState({ text: '', page: 1 });
  const [ticked, setTicked] = useState<NodeSummary[]>([]);
  const query = new URLSearchParams({
    q: useDebounced(text, 150),
    page: String(page),
    size: '20',
    brief: '1',
  });
  const list = useApi<ListPage>(`lists/${encodeURIComponent(type)}?${query}`);
  const finish = (nodes: NodeSummary[]): void => {
    onPick(nodes);
    onClose();
  };
  const choose = (keys: 'all' | Set<string | number>): void => {
    const known = new Map([...ticked, ...(list.data?.rows ?? [])].map((node) => [node.id, node]));
    const ids = keys === 'all' ? [...known.keys()].filter((id) => !taken.includes(id)) : [...keys];
    (isMultiple ? setTicked : finish)(ids.flatMap((id) => known.get(String(id)) ?? []));
  };
  const footer = (
    <>
      <span className="grow">{extra}</span>
      <Button onPress={onClose}>Cancel</Button>
      {isMultiple && (
        <Button variant="primary" isDisabled={ticked.length === 0} onPress={() => finish(ticked)}>
          {ticked.length > 0 ? `Add ${ticked.length}` : 'Add'}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={title ?? `Choose ${label}`} footer={footer} onClose={onClose}>
      <Autocomplete inputValue={text} onInputChange={(typed) => setSearch({ text: typed, page: 1 })}>
        <SearchField label="Search" autoFocus />
        <Loaded from={list}>
          {({ rows }) => (
            <ListBox
              aria-label={label}
              className="picker-list"
              items={rows}
              selectionMode={isMultiple ? 'multiple' : 'single'}
              escapeKeyBehavior="none"
              selectedKeys={ticked.map(({ id }) => id)}
              disabledKeys={taken}
              onSelectionChange={choose}
              renderEmptyState={() => (
                <Empty icon={SearchX} title={text ? 'Nothing matches' : 'Nothing here yet'} />
              )}
            >
              {(node) => <Option node={node} />}
            </ListBox>
          )}
        </Loaded>
      </Autocomplete>
      {list.data && <Pager {...list.data} onPage={(next) => setSearch({ text, page: next })} />}
    </Dialog>
  );
}

function Option({ node }: { node: NodeSummary }) {
  return (
    <ListBoxItem id={node.id} textValue={node.title} className="menu-item">
      {({ isSelected, isDisabled }) => (
        <>
          <NodeLabel node={node} />
          {node.step.name !== 'Live' && <StepBadge step={node.step} />}
          {(isSelected || isDisabled) && <Check />}
        </>
      )}
    </ListBoxItem>
  );
}
