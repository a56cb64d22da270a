import type { StateCommand } from '@codemirror/state';
import { type EditorView, keymap } from '@codemirror/view';
import {
  Bold,
  Code,
  Heading2,
  Heading3,
  Image,
  Italic,
  Link,
  List,
  ListOrdered,
  TextQuote,
} from 'lucide-react';
import { useRef, useState } from 'react';
import { FilePicker } from '../files/file-picker.tsx';
import { CodeEditor } from '../kit/code-editor.tsx';
import { afterPaint } from './focus.ts';
import { type InputProps, useForm } from './form-context.ts';
import { FormatBar, type Tool } from './format-bar.tsx';
import { Labelled } from './labelled.tsx';
import { insertLink, toggleLines, toggleMark } from './markdown-commands.ts';
import { useImageDrop } from './markdown-images.ts';
import { withLength } from './text-inputs.tsx';
import { textOf } from './values.ts';

const TOOLS: (Tool & { run?: StateCommand })[] = [
  { label: 'Heading', icon: Heading2, run: toggleLines(() => '## ') },
  { label: 'Subheading', icon: Heading3, run: toggleLines(() => '### ') },
  { label: 'Bold', icon: Bold, key: 'b', run: toggleMark('**') },
  { label: 'Italic', icon: Italic, key: 'i', run: toggleMark('_') },
  { label: 'Code', icon: Code, key: 'e', run: toggleMark('`') },
  { label: 'Link', icon: Link, key: 'k', run: insertLink },
  { label: 'List', icon: List, run: toggleLines(() => '- ') },
  { label: 'Numbered list', icon: ListOrdered, run: toggleLines((index) => `${index + 1}. `) },
  { label: 'Quote', icon: TextQuote, run: toggleLines(() => '> ') },
  { label: 'Image', icon: Image },
];

const SHORTCUTS = keymap.of(
  TOOLS.flatMap(({ key, run }) =>
    key && run ? { key: `Mod-${key}`, run: (view: EditorView) => view.state.readOnly || run(view) } : [],
  ),
);

/** Markdown with a toolbar and shortcuts. An image that is dropped or pasted is uploaded. */
export default function MarkdownInput(props: InputProps) {
  const { field, path, value, label, lang, placeholder } = props;
  const { change } = useForm();
  const view = useRef<EditorView | null>(null);
  const [isPicking, setPicking] = useState(false);
  const images = useImageDrop(view, path);
  // The blank line below a file's front matter is kept, but is no part of what the editor writes.
  const [lead] = useState(() => /^\n*/.exec(textOf(value))?.[0] ?? '');
  const notes = withLength(props);
  const use = ({ run }: (typeof TOOLS)[number]): void => {
    if (!run) setPicking(true);
    else if (view.current && run(view.current)) view.current.focus();
  };
  const close = (): void => {
    setPicking(false);
    afterPaint(() => view.current?.focus());
  };
  return (
    <Labelled {...props} {...notes}>
      {(describedBy) => (
        <div className="form-prose">
          {!field.isReadOnly && <FormatBar label={label} tools={TOOLS} onUse={use} />}
          <CodeEditor
            {...{
              label,
              placeholder,
              language: 'markdown',
              isReadOnly: field.isReadOnly,
              isInvalid: !!notes.error,
            }}
            rows={
              Number(field.options.MULTILINE) > 1 ? Number(field.options.MULTILINE) : path.length > 2 ? 4 : 10
            }
            value={textOf(value).replace(new RegExp(`^${lead}`), '')}
            attributes={{ 'aria-describedby': describedBy, ...(lang && { lang }) }}
            extensions={[SHORTCUTS, images.extension]}
            onChange={(text) => change(path, text && lead + text)}
            onView={(made) => {
              view.current = made;
            }}
          />
          <span role="status" className="field-hint">
            {images.progress}
          </span>
          {isPicking && <FilePicker type="Image" isMultiple onPick={images.insert} onClose={close} />}
        </div>
      )}
    </Labelled>
  );
}
