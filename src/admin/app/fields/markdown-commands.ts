import { EditorSelection, type StateCommand } from '@codemirror/state';

const LINE_MARK = /^(#{1,6} |[-*+] |\d+[.)] |> )?/;

/** Puts a mark on both sides of the selection, or takes it away. Spaces at the ends stay outside. */
export function toggleMark(mark: string): StateCommand {
  const size = mark.length;
  return ({ state, dispatch }) => {
    const change = state.changeByRange((range) => {
      const text = state.sliceDoc(range.from, range.to);
      const from = range.from + text.length - text.trimStart().length;
      const to = from + text.trim().length;
      const isMarked =
        state.sliceDoc(Math.max(from - size, 0), from) === mark && state.sliceDoc(to, to + size) === mark;
      const changes = isMarked
        ? [
            { from: from - size, to: from },
            { from: to, to: to + size },
          ]
        : [
            { from, insert: mark },
            { from: to, insert: mark },
          ];
      const shift = isMarked ? -size : size;
      return { changes, range: EditorSelection.range(from + shift, to + shift) };
    });
    dispatch(state.update(change, { userEvent: 'input', scrollIntoView: true }));
    return true;
  };
}

/** Starts the selected lines with a mark in place of any other, or takes it away if all have it. */
export function toggleLines(markOf: (index: number) => string): StateCommand {
  return ({ state, dispatch }) => {
    const { doc, selection } = state;
    const [first, last] = [doc.lineAt(selection.main.from).number, doc.lineAt(selection.main.to).number];
    const all = Array.from({ length: last - first + 1 }, (_line, index) => doc.line(first + index));
    const lines = all.length > 1 ? all.filter(({ text }) => text.trim()) : all;
    const isMarked = lines.every(({ text }, index) => text.startsWith(markOf(index)));
    const changes = state.changes(
      lines.map(({ from, text }, index) => ({
        from,
        to: from + (LINE_MARK.exec(text)?.[0].length ?? 0),
        insert: isMarked ? '' : markOf(index),
      })),
    );
    dispatch(state.update({ changes, selection: selection.map(changes, 1), userEvent: 'input' }));
    return true;
  };
}

/** Makes a link of the selection, and selects the part that is still to be typed. */
export const insertLink: StateCommand = ({ state, dispatch }) => {
  const { from, to } = state.selection.main;
  const text = state.sliceDoc(from, to);
  const isUrl = /^https?:\/\/\S+$/.test(text);
  const [label, url] = isUrl ? ['text', text] : [text || 'text', 'https://'];
  const [start, length] = text && !isUrl ? [from + label.length + 3, url.length] : [from + 1, label.length];
  const selection = EditorSelection.range(start, start + length);
  dispatch(
    state.update({ changes: { from, to, insert: `[${label}](${url})` }, selection, userEvent: 'input' }),
  );
  return true;
};

/** An image as Markdown. */
export function imageMarkdown(path: string, alt: string): string {
  const url = encodeURI(path).replace(/[()#?]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `![${alt.replace(/[[\]\\]/g, '\\$&').replace(/\s+/g, ' ')}](${url})`;
}

/** A block with the blank lines that it needs between the texts on its two sides. */
export function asParagraph(block: string, before: string, after: string): string {
  const gap = (breaks: string | undefined): string => '\n'.repeat(2 - (breaks?.length ?? 0));
  return (before && gap(/\n{0,2}$/.exec(before.slice(-2))?.[0])) + block + gap(/^\n{0,2}/.exec(after)?.[0]);
}
