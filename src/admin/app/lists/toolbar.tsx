import { ListFilter, X } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { ListPage } from '../../wire/lists.ts';
import type { PropertyInfo, TypeInfo } from '../../wire/session.ts';
import { navigate, setQuery, usePlace } from '../client/router.ts';
import { useApi } from '../client/use-api.ts';
import { stepLabel } from '../kit/badge.tsx';
import { Button } from '../kit/button.tsx';
import { SearchField } from '../kit/field.tsx';
import { Select } from '../kit/select.tsx';
import { FilterDialog } from './filter-dialog.tsx';
import { describeFilter } from './operators.ts';

const TYPING_PAUSE = 150;
/** The built-in properties that editors know. */
const FAMILIAR = ['slug', 'createdDate', 'lastModifiedDate', 'publicFrom', 'publicUntil'];

/** The search box, the step and the filters of a list. */
export function Toolbar({ type, filterable }: { type: TypeInfo; filterable: string[] }) {
  const { path, query } = usePlace();
  const [isAdding, setAdding] = useState(false);
  const offered = type.properties
    .filter(
      ({ name, isBuiltIn }) =>
        filterable.includes(name) && (!isBuiltIn || [type.titleKey, ...FAMILIAR].includes(name)),
    )
    .sort((a, b) => Number(FAMILIAR.includes(a.name)) - Number(FAMILIAR.includes(b.name)));
  const steps = type.workflow.steps.map((step) => ({ value: step.name, label: stepLabel(step) }));
  const filters = [...query].filter(([name]) => name.includes('.'));
  const change = (edit: (next: URLSearchParams) => void): void => {
    const next = new URLSearchParams(query);
    next.delete('page');
    edit(next);
    void navigate(next.size > 0 ? `${path}?${next}` : path);
  };
  return (
    <div className="row list-toolbar">
      <Search text={query.get('q') ?? ''} />
      <Select
        label="Status"
        hideLabel
        value={query.get('step') ?? ''}
        options={[{ value: '', label: 'Any status' }, ...steps]}
        onChange={(step) => setQuery({ step, page: null })}
      />
      <Button icon={ListFilter} isDisabled={offered.length === 0} onPress={() => setAdding(true)}>
        Filter
      </Button>
      {filters.map(([name, value]) => (
        <Chip
          key={`${name}=${value}`}
          name={name}
          value={value}
          property={type.properties.find((each) => name.startsWith(`${each.name}.`))}
          onRemove={() => change((next) => next.delete(name, value))}
        />
      ))}
      {isAdding && (
        <FilterDialog
          properties={offered}
          onAdd={(name, value) => change((next) => next.has(name, value) || next.append(name, value))}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}

/** Shows what is being typed until that is in the URL, and otherwise what the URL says. */
function Search({ text }: { text: string }) {
  const [typed, setTyped] = useState<string | null>(null);
  const timer = useRef<number>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  const type = (q: string): void => {
    setTyped(q);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      setQuery({ q, page: null });
      setTyped(null);
    }, TYPING_PAUSE);
  };
  return <SearchField label="Search" value={typed ?? text} onChange={type} />;
}

interface ChipProps {
  property: PropertyInfo | undefined;
  name: string;
  value: string;
  onRemove(): void;
}

function Chip({ property, name, value, onRemove }: ChipProps) {
  const target = value && property?.target;
  const linked = useApi<ListPage>(target ? `lists/${target}?brief=1&ids=${encodeURIComponent(value)}` : null);
  const shown = linked.isLoading ? '…' : (linked.data?.rows[0]?.title ?? value);
  const text = property
    ? describeFilter(property, name.slice(property.name.length + 1), shown)
    : `${name} ${value}`;
  return (
    <Button className="list-chip" aria-label={`Remove the filter: ${text}`} onPress={onRemove}>
      <span className="truncate">{text}</span>
      <X />
    </Button>
  );
}
