import type { ReactNode } from 'react';
import { setQuery, usePlace } from '../../client/router.ts';

/** A view, method or function. */
interface Part {
  path: string;
  name: string;
  /** Set if it is inherited. */
  note?: string | null;
}

/** The part that the address names, else the first. An inherited one may share its name, and goes by its path. */
export function useChosen<Chosen extends Part>(parts: Chosen[]): Chosen | undefined {
  const wanted = usePlace().query.get('name');
  return parts.find(({ name, path }) => wanted === path || wanted === name) ?? parts[0];
}

interface PartListProps {
  label: string;
  parts: Part[];
  chosen: Part | undefined;
  add: ReactNode;
  children: ReactNode;
}

/** A list of parts, beside the editor of the chosen one. */
export function PartList({ label, parts, chosen, add, children }: PartListProps) {
  return (
    <div className="structure-parts">
      <div className="stack">
        <ul aria-label={label} hidden={parts.length === 0}>
          {parts.map(({ path, name, note }) => (
            <li key={path}>
              <button
                type="button"
                aria-current={path === chosen?.path}
                onClick={() => setQuery({ name: note ? path : name })}
              >
                <span className="truncate">{name}</span>
                {note && <small className="muted">{note}</small>}
              </button>
            </li>
          ))}
        </ul>
        {add}
      </div>
      {children}
    </div>
  );
}
