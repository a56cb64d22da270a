import DOMPurify from 'dompurify';
import {
  Bold,
  Heading2,
  Image,
  Italic,
  Link,
  List,
  ListOrdered,
  RemoveFormatting,
  TextQuote,
} from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import Squire from 'squire-rte';
import { FilePicker } from '../files/file-picker.tsx';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { TextField } from '../kit/field.tsx';
import { type InputProps, useForm } from './form-context.ts';
import { FormatBar, type Tool } from './format-bar.tsx';
import { Labelled } from './labelled.tsx';
import { altOf } from './languages.ts';
import { withLength } from './text-inputs.tsx';
import { textOf } from './values.ts';

const TOOLS: (Tool & { run?(editor: Squire): unknown })[] = [
  { label: 'Heading', icon: Heading2, run: toggleHeading },
  { label: 'Bold', icon: Bold, key: 'b', run: (it) => (it.hasFormat('B') ? it.removeBold() : it.bold()) },
  {
    label: 'Italic',
    icon: Italic,
    key: 'i',
    run: (it) => (it.hasFormat('I') ? it.removeItalic() : it.italic()),
  },
  { label: 'Link', icon: Link },
  { label: 'List', icon: List, run: (it) => (it.hasFormat('UL') ? it.removeList() : it.makeUnorderedList()) },
  {
    label: 'Numbered list',
    icon: ListOrdered,
    run: (it) => (it.hasFormat('OL') ? it.removeList() : it.makeOrderedList()),
  },
  {
    label: 'Quote',
    icon: TextQuote,
    run: (it) => (it.hasFormat('BLOCKQUOTE') ? it.decreaseQuoteLevel() : it.increaseQuoteLevel()),
  },
  { label: 'Image', icon: Image },
  { label: 'Clear formatting', icon: RemoveFormatting, run: (it) => it.removeAllFormatting() },
];

/** HTML as formatted text. The value stays as it is until the user changes it. */
export default function RichTextInput(props: InputProps) {
  const { field, path, label, lang } = props;
  const { change, locale } = useForm();
  const [dialog, setDialog] = useState('');
  const { root, editor } = useSquire(textOf(props.value), field.isReadOnly, (html) => change(path, html));
  const notes = withLength(props);
  const close = (): void => setDialog('');
  return (
    <Labelled {...props} {...notes}>
      {(describedBy) => (
        <div className="form-prose">
          {!field.isReadOnly && editor && (
            <FormatBar
              label={label}
              tools={TOOLS}
              onUse={(tool) => (tool.run ? tool.run(editor) : setDialog(tool.label))}
            />
          )}
          {/* biome-ignore lint/a11y/useSemanticElements: no element of HTML edits formatted text. */}
          <div
            {...{
              ref: root,
              lang,
              'aria-label': label,
              'aria-describedby': describedBy,
              'aria-invalid': !!notes.error,
            }}
            className="input form-rich-text"
            role="textbox"
            aria-multiline
            aria-readonly={field.isReadOnly}
            tabIndex={0}
          />
          {dialog === 'Link' && editor && <LinkDialog editor={editor} onClose={close} />}
          {dialog === 'Image' && (
            <FilePicker
              type="Image"
              onClose={close}
              onPick={([file]) =>
                file && editor?.insertImage(encodeURI(file.path), { alt: altOf(file, locale) })
              }
            />
          )}
        </div>
      )}
    </Labelled>
  );
}

function useSquire(html: string, isReadOnly: boolean, onChange: (html: string) => void) {
  const root = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Squire>();
  // `shown` is the editor's own spelling of `value`, which is no change.
  const state = useRef<{ value?: string; shown?: string; onChange: typeof onChange }>({ onChange });
  state.current.onChange = onChange;
  useEffect(() => {
    const made = new Squire(root.current as HTMLElement, { blockTag: 'P', sanitizeToDOMFragment: sanitize });
    // Tab has to leave the field.
    made.setKeyHandler('Tab', null).setKeyHandler('Shift-Tab', null);
    made.addEventListener('input', () => {
      const shown = made.getHTML();
      if (shown === state.current.shown) return;
      const value = /^(<p>(<br>)?<\/p>)*$/.test(shown) ? '' : shown.replace(/<br>(?=<\/(p|h\d|li)>)/g, '');
      Object.assign(state.current, { value, shown }).onChange(value);
    });
    setEditor(made);
    return () => made.destroy();
  }, []);
  useEffect(() => {
    editor?.getRoot().setAttribute('contenteditable', String(!isReadOnly));
    if (editor && html !== state.current.value)
      Object.assign(state.current, { value: html, shown: editor.setHTML(html).getHTML() });
  }, [editor, html, isReadOnly]);
  return { root, editor };
}

function LinkDialog({ editor, onClose }: { editor: Squire; onClose(): void }) {
  const [url, setUrl] = useState('');
  const isSafe = DOMPurify.isValidAttribute('a', 'href', url.trim());
  const apply = (): void => {
    if (!isSafe) return;
    if (url.trim()) editor.makeLink(url.trim());
    else editor.removeLink();
    onClose();
  };
  const error = isSafe ? undefined : 'Begin with https://, mailto: or /.';
  return (
    <Dialog
      size="small"
      title="Link"
      onClose={onClose}
      onSubmit={apply}
      footer={
        <Button type="submit" variant="primary">
          Apply
        </Button>
      }
    >
      <TextField
        label="Address"
        hint="Leave it empty to remove the link."
        autoFocus
        value={url}
        error={error}
        onChange={setUrl}
      />
    </Dialog>
  );
}

function sanitize(html: string): DocumentFragment {
  const forbidden = {
    FORBID_TAGS: ['style', 'form', 'input', 'button', 'select', 'textarea'],
    FORBID_ATTR: ['style'],
  };
  const clean = DOMPurify.sanitize(html, {
    USE_PROFILES: { html: true },
    RETURN_DOM_FRAGMENT: true,
    ...forbidden,
  });
  return clean ? document.importNode(clean, true) : document.createDocumentFragment();
}

function toggleHeading(editor: Squire): void {
  const tag = editor.hasFormat('H2') ? 'p' : 'h2';
  editor.modifyBlocks((blocks) => {
    for (const block of blocks.querySelectorAll('p, h1, h2, h3, h4, h5, h6')) {
      const next = document.createElement(tag);
      next.append(...block.childNodes);
      block.replaceWith(next);
    }
    return blocks;
  });
  editor.focus();
}
