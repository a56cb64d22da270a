import { useEffect, useState } from 'react';
import type { Preview } from '../../wire/form.ts';
import { request } from '../client/api.ts';
import { useDebounced } from '../client/use-api.ts';
import { addressOf, harmless } from './editing.ts';
import type { EditorState } from './use-editor.ts';

const PAUSE = 350;

/** The page with the form's changes, asked for whenever the typing pauses. The last one stays meanwhile. */
export function usePreview(
  editor: EditorState,
  isVisitor: boolean,
  isShown: boolean,
): { preview?: Preview; error?: unknown } {
  const { form, changes, inputs } = editor;
  const [state, setState] = useState<{ preview?: Preview; error?: unknown }>({});
  const body = useDebounced(JSON.stringify({ changes: harmless(form, changes) }), PAUSE);
  const query = new URLSearchParams({ _locale: inputs.locale, as: isVisitor ? 'visitor' : 'me' });
  const search = query.toString();
  useEffect(() => {
    if (!isShown) return;
    const controller = new AbortController();
    const { signal } = controller;
    request<Preview>('POST', `preview/${addressOf(form)}?${search}`, { body: JSON.parse(body), signal }).then(
      (preview) => signal.aborted || setState({ preview }),
      (error) => signal.aborted || setState((last) => ({ ...last, error })),
    );
    return () => controller.abort();
  }, [form, search, body, isShown]);
  return state;
}
