import { formatProblem } from '../problems/problem.ts';
import type { Holder, Preview } from '../structure/preview.ts';
import { describeHarm } from '../structure/unconfirmed.ts';

const MOST_LINES = 20;

/** A preview for the terminal. Once it `isDone`, files are only named. */
export function formatPreview(preview: Preview, isDone: boolean): string {
  const { files, changed, lost, invalid, uses, removedDefinitions, problems } = preview;
  const named = files.map(({ action, path, from }) => `${action} ${from ? `${from} → ` : ''}${path}`);
  const diffs = files.slice(0, isDone ? 0 : MOST_LINES).map(({ diff }) => diff.trimEnd());
  const blocks = [
    ...diffs,
    section('Files', named),
    section('Shared definitions that go', removedDefinitions),
    section(
      'Values that change',
      changed.map((one) => {
        const [before, after] = [show(one.before), show(one.after)];
        return `${nameOf(one)} ${one.path}${one.newPath === one.path ? '' : ` → ${one.newPath}`}: ${before}${before === after ? '' : ` → ${after}`}`;
      }),
    ),
    section(
      'Lost',
      lost.map((one) => (one.path ? `${nameOf(one)} ${one.path}: ${show(one.before)}` : nameOf(one))),
    ),
    section(
      'Invalid',
      invalid.map((one) => `${nameOf(one)}: ${one.message} (${one.remedy})`),
    ),
    section(
      'Uses of old names, to be mended by hand',
      uses.map(
        ({ file, line, text, isCertain }) => `${file}:${line}: ${text}${isCertain ? '' : '  (perhaps)'}`,
      ),
    ),
    section('New problems', problems.map(formatProblem)),
    summary(preview, isDone),
  ];
  return blocks.filter(Boolean).join('\n\n');
}

function summary(preview: Preview, isDone: boolean): string {
  const { files, storedRows, needsConfirmation, token } = preview;
  const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
  const extent = `${count(files.length, 'file')} and ${count(storedRows, 'stored row')}`;
  if (isDone) return `Changed ${extent}.`;
  const harm = needsConfirmation ? `, and ${describeHarm(preview)} (token ${token})` : '';
  return `Nothing was changed. This would change ${extent}${harm}.`;
}

function section(title: string, lines: string[]): string {
  const more = lines.length > MOST_LINES ? [`… and ${lines.length - MOST_LINES} more; --json lists all`] : [];
  return lines.length > 0 ? [`${title}:`, ...lines.slice(0, MOST_LINES), ...more].join('\n  ') : '';
}

function nameOf({ type, label }: Holder): string {
  return `${type} "${label}"`;
}

function show(value: unknown): string {
  const text = JSON.stringify(value ?? null);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
