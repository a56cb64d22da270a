import type { Migration } from '../../../wire/structure.ts';
import '../../kit/diff-view.css';

/** The most lines that are shown of one file. */
const LONGEST = 400;
const ACTIONS = { create: 'new', edit: '', rename: 'renamed', delete: 'deleted' };

/** A file's unified diff, in the look of `DiffView`. */
export function Patch({ file: { path, from, action, diff } }: { file: Migration['files'][number] }) {
  const lines = diff.split('\n').slice(2, -1);
  return (
    <figure className="diff">
      <figcaption>
        {from && `${from} → `}
        {path} <span className="muted">{ACTIONS[action]}</span>
      </figcaption>
      {[...lines.slice(0, LONGEST).entries()].map(([at, line]) => (
        <Line key={at} line={line} />
      ))}
      {lines.length > LONGEST && <p className="diff-fold">And {lines.length - LONGEST} more lines</p>}
    </figure>
  );
}

function Line({ line }: { line: string }) {
  if (line.startsWith('\\')) return null;
  const start = /^@@ -\d+,\d+ \+(\d+)/.exec(line)?.[1];
  if (start) return Number(start) > 1 && <p className="diff-fold">Line {start}</p>;
  const kind = line.startsWith('+') ? 'added' : line.startsWith('-') ? 'removed' : 'same';
  return (
    <div className={`diff-line ${kind}`}>
      <span className="diff-sign" aria-hidden>
        {line.charAt(0).replace('-', '−')}
      </span>
      {kind !== 'same' && <span className="visually-hidden">{kind}: </span>}
      <span>{line.slice(1)}</span>
    </div>
  );
}
