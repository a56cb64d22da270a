import { declaringUtf8 } from '../../deployment/markup/declared-encoding.ts';
import type { FileEdit } from '../../deployment/write/plan.ts';
import { Problems } from '../../problems/problems.ts';
import { fileSnippet } from '../../problems/snippet.ts';
import type { ValueMap } from '../../values/value.ts';
import { planImport } from '../markup/import.ts';
import { listMarkup } from '../markup/listing.ts';
import { MarkupFile } from '../markup/markup-file.ts';
import { outlineOf } from '../markup/outline.ts';
import { isPage, ownerOf } from '../markup/owner.ts';
import { previewMarkup } from '../markup/preview.ts';
import { changeMatter, settingsOf, sidecarIn } from '../markup/settings.ts';
import { listWidgets } from '../markup/widgets.ts';
import { mapIn, textIn } from '../source/input.ts';
import { saveUnlessBroken } from '../source/save.ts';
import { sentText } from '../source/sent-text.ts';
import { demandVersion } from '../source/source-file.ts';
import { objectionsTo, problemsOf, withEdits } from '../source/trial.ts';
import type { ImportPlan, Inspection, MarkupPreview, MarkupSource, Setting } from '../wire/markup.ts';
import type { Call, Endpoint } from './endpoint.ts';

/** Pages, components and templates. A file is named by `?path=`. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'markup', guard: 'code', answer: (call) => listMarkup(call.exchange.site) },
  { verb: 'GET', path: 'markup/file', guard: 'code', answer: (call) => fileOf(call).describe() },
  { verb: 'PUT', path: 'markup/file', guard: 'code', answer: withFile(save) },
  { verb: 'PATCH', path: 'markup/file', guard: 'code', answer: withFile(rename) },
  { verb: 'DELETE', path: 'markup/file', guard: 'code', answer: withFile(remove) },
  { verb: 'POST', path: 'markup/inspection', guard: 'code', answer: withFile(inspect) },
  { verb: 'POST', path: 'markup/preview', guard: 'code', answer: withFile(preview) },
  { verb: 'POST', path: 'markup/settings', guard: 'code', answer: withFile(configure) },
  { verb: 'GET', path: 'markup/widgets', guard: 'code', answer: (call) => listWidgets(call.scope) },
  { verb: 'POST', path: 'markup/decoding', guard: 'code', answer: decodePage },
  { verb: 'POST', path: 'markup/import', guard: 'code', answer: importPage },
];

function fileOf({ exchange, query }: Call): MarkupFile {
  return new MarkupFile(exchange.site, query.get('path') ?? '');
}

/** The file is read after the body, so that nothing else runs between reading and writing it. */
function withFile(answer: (call: Call, file: MarkupFile, input: ValueMap) => unknown): Endpoint['answer'] {
  return (call) => call.body().then((input) => answer(call, fileOf(call), input));
}

function editsIn(input: ValueMap, file: MarkupFile): FileEdit[] {
  return file.write(textIn(input, 'text'), sidecarIn(input, file));
}

function save(call: Call, file: MarkupFile, input: ValueMap): Response | MarkupSource {
  const { shown, path, bytes } = file.source;
  demandVersion(shown, file.version, input.get('version'));
  return (
    saveUnlessBroken(call, input, editsIn(input, file), `${bytes ? 'Update' : 'Add'} ${path}`) ??
    fileOf(call).describe()
  );
}

function rename(call: Call, file: MarkupFile, input: ValueMap): Response | MarkupSource {
  const { site } = call.exchange;
  const to = textIn(input, 'to');
  const target = new MarkupFile(site, to);
  demandVersion(file.source.shown, file.version, textIn(input, 'version'));
  demandVersion(target.source.shown, target.version, null);
  const message = `Rename ${file.source.path} to ${to}`;
  return saveUnlessBroken(call, input, file.moveTo(target), message) ?? new MarkupFile(site, to).describe();
}

function remove(call: Call, file: MarkupFile, input: ValueMap): Response | undefined {
  demandVersion(file.source.shown, file.version, textIn(input, 'version'));
  return saveUnlessBroken(call, input, file.remove(), `Delete ${file.source.path}`);
}

function inspect({ exchange: { site } }: Call, file: MarkupFile, input: ValueMap): Inspection {
  const { shown } = file.source;
  return withEdits(site, editsIn(input, file), (trial) => {
    const own = problemsOf(trial).filter(({ location }) => location?.file === shown);
    const owner = ownerOf(trial, shown);
    return {
      problems: [...new Set([...own, ...objectionsTo(site, trial)])],
      outline: outlineOf(trial, shown),
      currentType: (isPage(owner) && owner.current?.name) || null,
    };
  });
}

function preview(call: Call, file: MarkupFile, input: ValueMap): MarkupPreview {
  return withEdits(call.exchange.site, editsIn(input, file), (trial) =>
    previewMarkup(call, trial, file.source.shown, input),
  );
}

function configure(
  { exchange }: Call,
  file: MarkupFile,
  input: ValueMap,
): { text: string; settings: Setting[] } {
  const text = changeMatter(file, textIn(input, 'text'), mapIn(input, 'matter'));
  return { text, settings: settingsOf(exchange.site, file, text, sidecarIn(input, file)) };
}

/** The editor shows the text before anything is saved, and the template will be UTF-8 whatever the page was. */
async function decodePage(call: Call): Promise<{ html: string }> {
  const input = await call.body();
  const file = textIn(input, 'file');
  const html = sentText(textIn(input, 'bytes'), file, new Problems());
  return { html: declaringUtf8(fileSnippet(file, html)).text };
}

async function importPage(call: Call): Promise<ImportPlan> {
  const input = await call.body();
  const element = input.get('element');
  return planImport(call.scope, textIn(input, 'html'), typeof element === 'number' ? element : undefined);
}
