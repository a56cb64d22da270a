import { Eye, Pencil } from 'lucide-react';
import { useRef, useState } from 'react';
import type { NodeForm } from '../../wire/form.ts';
import { navigate, useLeaveGuard } from '../client/router.ts';
import { useSession, useType } from '../client/session.ts';
import { afterPaint, focusWithin } from '../fields/focus.ts';
import { FormContext } from '../fields/form-context.ts';
import { classes } from '../kit/button.tsx';
import { Segmented } from '../kit/choice.tsx';
import { Page } from '../kit/page.tsx';
import { toast } from '../kit/toast.tsx';
import { Actions } from './actions.tsx';
import { ClashDialog } from './clash-dialog.tsx';
import { FormFields, LanguageSwitch } from './form-fields.tsx';
import { forgetCopy, LocalCopy } from './local-copy.tsx';
import { describeOutcome } from './moves.ts';
import { FailureNotice, StandingBadges, StandingNotice } from './notices.tsx';
import { PreviewPane } from './preview-pane.tsx';
import { useEditor } from './use-editor.ts';
import './editor.css';

const PANES = [
  {
    value: 'form',
    label: (
      <>
        <Pencil />
        Edit
      </>
    ),
  },
  {
    value: 'preview',
    label: (
      <>
        <Eye />
        Preview
      </>
    ),
  },
];

/** A node's form beside its preview. In a narrow window, one of the two shows at a time. */
export function Editor({ opened, onCreated }: { opened: NodeForm; onCreated(id: string): void }) {
  const type = useType(opened.type);
  const { user } = useSession();
  const [pane, setPane] = useState('form');
  const root = useRef<HTMLDivElement>(null);
  const list = type?.isContent ? `/content/${opened.type}` : '/home';
  const reveal = (find: (form: HTMLElement) => Element | null | undefined): void => {
    setPane('form');
    afterPaint(() => root.current && focusWithin(find(root.current)));
  };
  const leave = (form: NodeForm): void => {
    forgetCopy(user.id, form);
    void navigate(list, { force: true });
  };
  const editor = useEditor(opened, {
    onSaved(saved, intent, before) {
      toast(describeOutcome(saved, intent, !!type?.workflow.takesDrafts));
      if (!saved.form) leave(before.form);
      else if (saved.form.id && !before.form.id) onCreated(saved.form.id);
    },
    onFailed: () => reveal(firstError),
  });
  const { form, changes, clashing } = editor;
  const isDirty = Object.keys(changes).length > 0;
  useLeaveGuard(isDirty);
  const goToField = (name: string): void =>
    reveal((within) => within.querySelector(`[data-place="${CSS.escape(name)}"]`));
  return (
    <Page
      width="full"
      title={form.title}
      crumbs={type?.isContent ? [{ label: type.label, href: list }] : []}
      status={<StandingBadges form={form} isDirty={isDirty} />}
      actions={<Actions editor={editor} onDeleted={() => leave(form)} />}
    >
      <FormContext value={editor.inputs}>
        <div className={classes('editor', `shows-${pane}`, !form.hasPage && 'without-page')}>
          <div className="editor-bar">
            <LanguageSwitch editor={editor} />
            {form.hasPage && (
              <span className="editor-panes">
                <Segmented label="View" value={pane} options={PANES} onChange={setPane} />
              </span>
            )}
          </div>
          <div ref={root} className="editor-form">
            <LocalCopy editor={editor} />
            <FailureNotice errors={editor.errors} />
            <StandingNotice editor={editor} />
            <FormFields editor={editor} />
          </div>
          {form.hasPage && <PreviewPane editor={editor} onField={goToField} />}
        </div>
        {clashing && <ClashDialog clashing={clashing} onDone={editor.settle} />}
      </FormContext>
    </Page>
  );
}

function firstError(form: HTMLElement): Element | null | undefined {
  return form.querySelector('.field-error')?.closest('.field') ?? form.querySelector('.notice.danger');
}
