import { type Change, diffLines, diffWordsWithSpace } from 'diff';
import { type ReactNode, useMemo, useState } from 'react';
import { formatCount } from './format.ts';
import './diff-view.css';

interface DiffProps {
  before: string;
  after: string;
  /** Such as a file's path. */
  title?: string;
}

interface Line {
  kind: 'same' | 'added' | 'removed';
  text: string;
  /** The line that this one replaces, or is replaced by. */
  twin?: string | undefined;
}

const CONTEXT = 3;
/** Milliseconds after which two texts count as wholly different. */
const PATIENCE = 300;
const SIGNS = { same: '', added: '+', removed: '−' };

/** What changed between two texts, by line and by word. Long unchanged stretches are folded. */
export function DiffView({ before, after, title }: DiffProps) {
  const lines = useMemo(() => linesOf(before, after), [before, after]);
  const [isUnfolded, setUnfolded] = useState(false);
  const isShown = (at: number): boolean =>
    isUnfolded ||
    lines.slice(Math.max(at - CONTEXT, 0), at + CONTEXT + 1).some(({ kind }) => kind !== 'same');
  const rows: ReactNode[] = [];
  for (let at = 0; at < lines.length; at++) {
    const start = at;
    while (!isShown(at) && at + 1 < lines.length && !isShown(at + 1)) at++;
    rows.push(
      at === start ? (
        <DiffLine key={start} line={lines[at] as Line} />
      ) : (
        <button key={start} type="button" className="diff-fold" onClick={() => setUnfolded(true)}>
          Show {formatCount(at - start + 1, 'unchanged line')}
        </button>
      ),
    );
  }
  return (
    <figure className="diff">
      {title && <figcaption>{title}</figcaption>}
      {before === after ? <p className="diff-fold">No changes</p> : rows}
    </figure>
  );
}

function DiffLine({ line }: { line: Line }) {
  return (
    <div className={`diff-line ${line.kind}`}>
      <span className="diff-sign" aria-hidden>
        {SIGNS[line.kind]}
      </span>
      {line.kind !== 'same' && <span className="visually-hidden">{line.kind}: </span>}
      <span>{markWords(line)}</span>
    </div>
  );
}

function markWords({ kind, text, twin }: Line): ReactNode {
  if (twin === undefined) return text;
  const [before, after] = kind === 'added' ? [twin, text] : [text, twin];
  const parts = diffWordsWithSpace(before, after, { maxEditLength: 200 });
  const own = parts?.filter((part) => !(kind === 'added' ? part.removed : part.added));
  if (!own) return text;
  return [...own.entries()].map(([at, { added, removed, value }]) =>
    added || removed ? <mark key={at}>{value}</mark> : value,
  );
}

function linesOf(before: string, after: string): Line[] {
  const whole = [
    { value: before, removed: true, added: false, count: 0 },
    { value: after, removed: false, added: true, count: 0 },
  ];
  const changes: Change[] =
    diffLines(before, after, { timeout: PATIENCE, ignoreNewlineAtEof: true }) ?? whole;
  const split = (change: Change): string[] => change.value.replace(/\n$/, '').split('\n');
  return changes.flatMap((change, at) => {
    const kind = change.added ? 'added' : change.removed ? 'removed' : 'same';
    const other = changes[change.added ? at - 1 : at + 1];
    const twins = kind !== 'same' && (other?.added || other?.removed) ? split(other) : [];
    return split(change).map((text, line): Line => ({ kind, text, twin: twins[line] }));
  });
}
