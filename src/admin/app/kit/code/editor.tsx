import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Compartment, EditorState, type Extension, Prec, Transaction } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { CodeEditorProps } from '../code-editor.tsx';
import { toastError } from '../toast.tsx';
import { basics, toDiagnostic } from './basics.ts';
import { completionsFor } from './completions.ts';
import { loadLanguage } from './languages.ts';

const FROM_PROPS = Annotation.define<boolean>();
const [SETTINGS, LANGUAGE] = [new Compartment(), new Compartment()];

/** The inside of `CodeEditor`. */
export default function Editor(props: CodeEditorProps) {
  const { value, language, diagnostics } = props;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  const [view, setView] = useState<EditorView>();
  useLayoutEffect(() => {
    latest.current = props;
  });
  useEffect(() => {
    const made = createView(parent.current as HTMLElement, latest);
    setView(made);
    latest.current.onView?.(made);
    if (latest.current.autoFocus) made.focus();
    return () => {
      latest.current.onView?.(null);
      made.destroy();
    };
  }, []);
  useLayoutEffect(() => view && showText(view, value), [view, value]);

  const settings = JSON.stringify(settingsOf(props));
  useEffect(
    () => view?.dispatch({ effects: SETTINGS.reconfigure(configure(JSON.parse(settings))) }),
    [view, settings],
  );
  useEffect(() => {
    loadLanguage(language).then((support) => {
      if (latest.current.language === language) view?.dispatch({ effects: LANGUAGE.reconfigure(support) });
    }, toastError);
  }, [view, language]);
  // Marks move with the text, so an equal list must not put them back.
  const problems = JSON.stringify(diagnostics ?? []);
  useEffect(() => {
    const list: NonNullable<typeof diagnostics> = JSON.parse(problems);
    view?.dispatch(
      setDiagnostics(
        view.state,
        list.map((each) => toDiagnostic(view.state.doc, each)),
      ),
    );
  }, [view, problems]);
  return <div ref={parent} />;
}

function createView(parent: HTMLElement, latest: RefObject<CodeEditorProps>): EditorView {
  const run = (): boolean => {
    latest.current.onRun?.();
    return !!latest.current.onRun;
  };
  return new EditorView({
    parent,
    doc: latest.current.value,
    extensions: [
      latest.current.extensions ?? [],
      Prec.high(keymap.of([{ key: 'Mod-Enter', run }])),
      basics(latest.current.language === 'markdown' || latest.current.language === 'text'),
      completionsFor(() => latest.current),
      SETTINGS.of(configure(settingsOf(latest.current))),
      LANGUAGE.of([]),
      EditorView.updateListener.of(({ transactions, state }) => {
        const isTyped = transactions.some((each) => each.docChanged && !each.annotation(FROM_PROPS));
        if (isTyped) latest.current.onChange?.(state.doc.toString());
      }),
    ],
  });
}

function showText(view: EditorView, value: string): void {
  const insert = view.state.toText(value);
  if (insert.eq(view.state.doc)) return;
  const annotations = [FROM_PROPS.of(true), Transaction.addToHistory.of(false)];
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, annotations });
}

function settingsOf({
  label,
  attributes,
  isInvalid,
  isReadOnly = false,
  placeholder: blank,
}: CodeEditorProps) {
  const own = { 'aria-label': label, 'aria-invalid': String(!!isInvalid), tabindex: '0' };
  return { attributes: { ...own, ...attributes }, isReadOnly, blank };
}

function configure({ attributes, isReadOnly, blank }: ReturnType<typeof settingsOf>): Extension {
  return [
    EditorView.contentAttributes.of(attributes),
    EditorState.readOnly.of(isReadOnly),
    blank ? placeholder(blank) : [],
  ];
}
