import { readSaveRequest } from '../form/changes.ts';
import { creatableType, nodeById } from '../form/subject.ts';
import { previewFrame } from '../preview/frame.ts';
import { renderPreview } from '../preview/render.ts';
import type { Subject } from '../preview/stage.ts';
import type { Preview } from '../wire/form.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** Unsaved changes in their real page. `?as=visitor` and `?_locale=` choose the view. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'preview', guard: 'user', answer: previewFrame },
  {
    verb: 'POST',
    path: 'preview/new/:type',
    guard: 'user',
    answer: (call) => preview(call, () => creatableType(call.scope.data, call.param('type'))),
  },
  {
    verb: 'POST',
    path: 'preview/:id',
    guard: 'user',
    answer: (call) => preview(call, () => nodeById(call.scope.data, call.param('id'))),
  },
];

async function preview({ exchange, scope, query }: Call, find: () => Subject): Promise<Preview> {
  const { changes } = await readSaveRequest(exchange.request);
  return renderPreview(exchange, find(), changes, {
    locale: scope.run.locale,
    isVisitor: query.get('as') === 'visitor',
  });
}
