import { ArrowLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { Button, Link, LinkButton } from '../../kit/button.tsx';
import { hrefOfPath, SHARED } from '../paths.ts';
import { CommandMenu } from '../tree/command-menu.tsx';
import { commandsFor } from '../tree/commands.tsx';
import { useWorkbench } from '../workbench.ts';
import { Failure, useAttempt } from './failure.tsx';

/** The frame of the edit view: where it is, its commands, and the bar that saves its changes. */
export function Pane({
  title,
  status,
  children,
}: {
  title: string;
  status?: ReactNode;
  children: ReactNode;
}) {
  const bench = useWorkbench();
  const steps = bench.path.split('.').slice(0, -1);
  const crumbs = steps.map((name, at) => ({ name, path: steps.slice(0, at + 1).join('.') }));
  return (
    <section className="structure-pane" aria-label={title}>
      <div className="structure-heading">
        <LinkButton
          variant="quiet"
          className="icon-only structure-back"
          icon={ArrowLeft}
          href="/structure"
          aria-label="Back to the tree"
        />
        <div className="row grow">
          {crumbs.map(({ name, path }) => (
            <span key={path} className="crumb">
              <Link href={hrefOfPath(path)}>{name === SHARED ? 'Shared' : name}</Link>
              <ChevronRight />
            </span>
          ))}
          <h2>{title}</h2>
          {status}
        </div>
        <CommandMenu label="Actions" groups={commandsFor(bench, bench.path)} />
      </div>
      <div className="structure-body">{children}</div>
      {bench.draft.isDirty && <SaveBar title={title} />}
    </section>
  );
}

function SaveBar({ title }: { title: string }) {
  const { draft, change } = useWorkbench();
  const { run, error, isPending } = useAttempt();
  const save = (review: boolean): void =>
    run(() => change({ title: `Changes to ${title}`, operations: [], done: `Saved ${title}`, review }));
  const press = useEffectEvent((event: KeyboardEvent): void => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save(false);
  });
  useEffect(() => {
    // The bar takes its room from the fields, and would hide a new row at their end.
    if (document.activeElement instanceof HTMLInputElement)
      document.activeElement.scrollIntoView({ block: 'nearest' });
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  }, []);
  return (
    <div className="structure-save">
      <Failure error={error} />
      <div className="row">
        <Button variant="primary" isPending={isPending} onPress={() => save(false)}>
          Save
        </Button>
        <Button onPress={() => save(true)}>Preview</Button>
        <Button variant="quiet" onPress={draft.clear}>
          Discard
        </Button>
        <span className="muted wide-only" role="status">
          Unsaved changes
        </span>
      </div>
    </div>
  );
}
