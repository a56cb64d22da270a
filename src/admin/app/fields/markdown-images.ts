import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { type RefObject, useRef, useState } from 'react';
import type { FileEntry } from '../../wire/files.ts';
import { uploadFile } from '../files/upload-file.ts';
import { toastError } from '../kit/toast.tsx';
import { useForm } from './form-context.ts';
import { altOf } from './languages.ts';
import { asParagraph, imageMarkdown } from './markdown-commands.ts';
import { type Path, textOf } from './values.ts';

interface ImageDrop {
  extension: Extension;
  /** Words for the running upload. */
  progress: string;
  /** Writes images at the cursor. */
  insert(files: FileEntry[]): void;
}

/** Uploads the images that are dropped or pasted into a text, and writes each where it fell. */
export function useImageDrop(view: RefObject<EditorView | null>, path: Path): ImageDrop {
  const { change, locale } = useForm();
  const [progress, setProgress] = useState('');
  const latestPath = useRef(path);
  latestPath.current = path;
  // The user types on during an upload, so its place moves with the text.
  const [spots] = useState(() => new Set<{ at: number }>());

  const write = (files: FileEntry[], at: number | undefined): void => {
    const block = files.map((file) => imageMarkdown(file.path, altOf(file, locale))).join('\n\n');
    const editor = view.current;
    if (!editor) {
      change(latestPath.current, (text) => textOf(text) + asParagraph(block, textOf(text), ''));
      return;
    }
    const { state } = editor;
    const from = at ?? state.selection.main.head;
    const changes = state.changes({
      from,
      insert: asParagraph(block, state.sliceDoc(0, from), state.sliceDoc(from)),
    });
    editor.dispatch({ changes, selection: state.selection.map(changes, 1), userEvent: 'input' });
  };
  const upload = async (files: File[], spot: { at: number }): Promise<void> => {
    spots.add(spot);
    for (const file of files) {
      const onProgress = (part: number): void =>
        setProgress(`Uploading ${file.name}… ${Math.round(part * 100)}%`);
      onProgress(0);
      await uploadFile(file, { onProgress }).then((entry) => write([entry], spot.at), toastError);
    }
    spots.delete(spot);
    setProgress('');
  };
  const take = (editor: EditorView, data: DataTransfer | null, at: number | null): boolean => {
    const files = [...(data?.files ?? [])].filter(({ type }) => type.startsWith('image/'));
    if (files.length === 0 || editor.state.readOnly) return false;
    void upload(files, { at: at ?? editor.state.selection.main.head });
    return true;
  };
  const extension = [
    EditorView.domEventHandlers({
      // Office programs put a picture of copied text beside the text.
      paste: ({ clipboardData }, editor) =>
        !clipboardData?.types.includes('text/rtf') && take(editor, clipboardData, null),
      drop: (event, editor) => take(editor, event.dataTransfer, endOfWord(editor, editor.posAtCoords(event))),
    }),
    EditorView.updateListener.of(({ changes }) => {
      for (const spot of spots) spot.at = changes.mapPos(spot.at, 1);
    }),
  ];
  return { extension, progress, insert: (files) => write(files, undefined) };
}

/** A pointer is not exact, and an image must not cut a word in two. */
function endOfWord({ state }: EditorView, at: number | null): number | null {
  if (at === null) return null;
  const line = state.doc.lineAt(at);
  return at === line.from ? at : at + state.sliceDoc(at, line.to).search(/\s|$/);
}
