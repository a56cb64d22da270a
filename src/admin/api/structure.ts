import { CorbelError } from '../../problems/error.ts';
import { applyOperations, previewOperations } from '../../structure/operations.ts';
import { pasteTargets } from '../../structure/paste-targets.ts';
import type { Preview } from '../../structure/preview.ts';
import { exportTypes, planImport } from '../structure/exchange.ts';
import { Input } from '../structure/input.ts';
import { judgeMethod, judgeRows } from '../structure/judge.ts';
import { isExport, viewStructure } from '../structure/view.ts';
import type { Migration, Operation, PasteTarget } from '../wire/structure.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** How many rows of each list a preview shows. */
const SHOWN = 100;

/** The structure editor. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'structure', guard: 'code', answer: ({ exchange }) => viewStructure(exchange.site) },
  post('preview', (call, input) => migrate(previewOperations, call, input)),
  post('apply', (call, input) => migrate(applyOperations, call, input)),
  post('paste-targets', listPasteTargets),
  post('options', (_call, input) => judgeRows(input)),
  post('check', ({ exchange }, input) => judgeMethod(exchange.site, input)),
  post('export', ({ exchange }, input) => exportTypes(exchange.site, input)),
  post('import', ({ exchange }, input) => planImport(exchange.site, input)),
];

function post(name: string, answer: (call: Call, input: Input) => unknown): Endpoint {
  return {
    verb: 'POST',
    path: `structure/${name}`,
    guard: 'code',
    answer: async (call) => answer(call, await Input.of(call)),
  };
}

function migrate(run: typeof applyOperations, { exchange: { site }, scope }: Call, input: Input): Migration {
  if (isExport(site)) {
    const hint = 'Turn it into hand-written files with "corbel import".';
    throw new CorbelError('structr-export', 'a Structr export is only read', { status: 409, hint });
  }
  // The operations are checked where they are run. Only a token confirms, so that nobody accepts unseen losses.
  const operations = input.list('operations') as Operation[];
  const confirm = input.has('confirm') ? input.text('confirm') : undefined;
  return shorten(run(site, operations, { as: scope.data.user?.id, confirm }));
}

function shorten(preview: Preview): Migration {
  const { files, changed, lost, invalid, uses } = preview;
  return {
    ...preview,
    files: schemaFirst(files).slice(0, SHOWN),
    changed: changed.slice(0, SHOWN),
    lost: lost.slice(0, SHOWN),
    invalid: invalid.slice(0, SHOWN),
    uses: uses.slice(0, SHOWN),
    totals: {
      files: files.length,
      changed: changed.length,
      lost: lost.length,
      invalid: invalid.length,
      uses: uses.length,
    },
  };
}

function schemaFirst(files: Preview['files']): Preview['files'] {
  const rank = ({ path }: { path: string }): number => Number(!/(^|\/)schema\//.test(path));
  return files.toSorted((a, b) => rank(a) - rank(b));
}

function listPasteTargets({ exchange }: Call, input: Input): PasteTarget[] {
  return pasteTargets(exchange.site, { op: input.choice('op', ['cut', 'copy']), path: input.text('path') });
}
