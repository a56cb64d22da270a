import { type ReactNode, useState } from 'react';
import type { Migration } from '../../../wire/structure.ts';
import { messageOf } from '../../client/api.ts';
import { Badge } from '../../kit/badge.tsx';
import { Button } from '../../kit/button.tsx';
import { Checkbox } from '../../kit/choice.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { formatCount } from '../../kit/format.ts';
import { Section } from '../../kit/page.tsx';
import { Notice } from '../../kit/states.tsx';
import { Table } from '../../kit/table.tsx';
import { Findings } from './failure.tsx';
import { Patch } from './patch.tsx';
import { textOf } from './sheet.ts';

interface ReviewProps {
  title: string;
  migration: Migration;
  onAnswer(isYes: boolean): void;
}

/** What a change would do to files, values and templates. A loss must be ticked off before it can be applied. */
export function ReviewDialog({ title, migration, onAnswer }: ReviewProps) {
  const { needsConfirmation, files, totals, removedDefinitions, storedRows } = migration;
  const [isAccepted, setAccepted] = useState(false);
  const breaksCode = migration.uses.some(({ isCertain }) => isCertain) || migration.problems.length > 0;
  const footer = (
    <>
      {needsConfirmation && (
        <span className="grow structure-accept">
          <Checkbox isSelected={isAccepted} onChange={setAccepted}>
            {totals.lost > 0 ? 'I accept the loss of this data' : 'I accept that this data is invalid'}
          </Checkbox>
        </span>
      )}
      <Button onPress={() => onAnswer(false)}>Cancel</Button>
      <Button
        variant={needsConfirmation ? 'danger' : 'primary'}
        isDisabled={needsConfirmation && !isAccepted}
        onPress={() => onAnswer(true)}
      >
        Apply
      </Button>
    </>
  );
  return (
    <Dialog size="large" title={title} footer={footer} onClose={() => onAnswer(false)}>
      <Notice tone={needsConfirmation || breaksCode ? 'warning' : 'success'}>
        {needsConfirmation ? 'This loses data or makes it invalid.' : 'No data is lost.'} It changes{' '}
        {formatCount(totals.files, 'file')}
        {storedRows > 0 && ` and ${formatCount(storedRows, 'row')} of the store`}.
        {removedDefinitions.length > 0 &&
          ` Shared definitions that nothing uses any more are removed: ${removedDefinitions.join(', ')}.`}
        {breaksCode && ' Templates or scripts need mending afterwards.'}
      </Notice>
      <Consequences migration={migration} />
      <Findings problems={migration.problems} />
      <Section title="Files">
        {files.map((file) => (
          <Patch key={file.path} file={file} />
        ))}
        <Rest count={totals.files - files.length} />
      </Section>
    </Dialog>
  );
}

function Consequences({ migration: { lost, invalid, changed, uses, totals } }: { migration: Migration }) {
  const node = ({ type, label }: { type: string; label: string }): string => `${type} ${label}`;
  return (
    <>
      <Listing
        title="Lost values"
        total={totals.lost}
        headings={['Node', 'Property', 'Value']}
        rows={lost.map((each) => [node(each), each.path || 'The whole node', brief(textOf(each.before))])}
      />
      <Listing
        title="Invalid values"
        total={totals.invalid}
        headings={['Node', 'Property', 'Why', 'Afterwards']}
        rows={invalid.map((each) => [
          node(each),
          each.path,
          messageOf(each.message),
          each.remedy === 'kept' ? 'To be mended with its next save' : 'Removed',
        ])}
      />
      <Listing
        title="Templates and scripts that use an old name"
        total={totals.uses}
        headings={['Where', 'Line', 'To mend']}
        rows={uses.map(({ file, line, text, isCertain }) => [
          `${file}:${line}`,
          <code key="text">{brief(text)}</code>,
          <Badge key="verdict" tone={isCertain ? 'warning' : undefined}>
            {isCertain ? 'Yes' : 'Perhaps'}
          </Badge>,
        ])}
      />
      <Listing
        title="Changed values"
        total={totals.changed}
        headings={['Node', 'Property', 'Value']}
        rows={changed.map(({ path, newPath = path, before, after = before, ...holder }) => [
          node(holder),
          fromTo(path, newPath),
          fromTo(textOf(before), textOf(after)),
        ])}
      />
    </>
  );
}

function Listing(props: { title: string; total: number; headings: string[]; rows: ReactNode[][] }) {
  const { title, total, headings, rows } = props;
  if (total === 0) return null;
  const columns = headings.map((label, at) => ({
    key: label,
    label,
    render: ([, cells]: [number, ReactNode[]]) => cells[at],
  }));
  return (
    <Section title={`${title} (${total.toLocaleString()})`}>
      <Table label={title} columns={columns} rows={[...rows.entries()]} keyOf={([at]) => String(at)} />
      <Rest count={total - rows.length} />
    </Section>
  );
}

function Rest({ count }: { count: number }) {
  return count > 0 && <p className="muted">And {count.toLocaleString()} more.</p>;
}

function fromTo(before: string, after: string): string {
  return before === after ? brief(before) : `${brief(before)} → ${brief(after)}`;
}

function brief(text: string): string {
  return text.length > 160 ? `${text.slice(0, 160)}…` : text;
}
