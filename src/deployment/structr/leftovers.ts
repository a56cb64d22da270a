import { readdirSync } from 'node:fs';
import { startOf } from '../../problems/problem.ts';
import { EXPORT_MARKS, isMixed } from './claim.ts';
import type { StructrExport } from './export.ts';

/** What other readers take, and what any repository has. */
const KNOWN_AT_TOP =
  /^(pages|components|templates|files|schema|data|security|mail-templates|localizations(\.\w+)?|\..*|(readme|licen[cs]e|changelog)\b.*|corbel\.config\..*|package(-lock)?\.json|node_modules|dist|__MACOSX)$/i;

/** Names the parts of an export that Corbel does not run. */
export function warnOfLeftovers(source: StructrExport): void {
  const { claimed } = source.loading;
  // These are not used, but a broken one is still worth knowing of.
  for (const path of ['events/parameter-mapping.json']) source.json(path, 'array');
  if (claimed.has('modules')) warnOfModules(source);
  if (EXPORT_MARKS.some((path) => claimed.has(path)) && !isMixed(source)) warnOfUnknownFiles(source);
}

function warnOfModules(source: StructrExport): void {
  const { folder } = source.loading;
  for (const path of folder.list('modules')) {
    if (path.endsWith('.json') && isHollow(folder.read(path)?.text ?? '')) continue;
    const [, module] = path.split('/');
    const message = `Corbel does not run ${describeModule(module)}, so modules/${module} is left out`;
    source.warnOnce('not-supported', message, { location: startOf(folder.shown(path)) });
  }
}

function describeModule(name: string | undefined): string {
  if (name === 'flows') return 'flows';
  if (name === 'api-builder') return 'virtual types';
  return name === 'messaging-module' ? 'messaging clients' : `the module "${name}"`;
}

/** Whether JSON has nothing but empty lists and objects, as an unused module's has. */
function isHollow(json: string): boolean {
  return /^[\s[\]{},]*$/.test(json.replace(/"[^"]*"\s*:/g, ''));
}

function warnOfUnknownFiles({ loading: { folder, claimed, problems } }: StructrExport): void {
  const atTop = readdirSync(folder.root).filter((name) => !KNOWN_AT_TOP.test(name));
  const inSecurity = folder.list('security').filter((path) => path.endsWith('.json'));
  const inEvents = folder.list('events').filter((path) => !/\/(action|parameter)-mapping\.json$/.test(path));
  for (const path of [...[...atTop, ...inSecurity].filter((name) => !claimed.has(name)), ...inEvents]) {
    const message = `"${path}" is not a part of an export that Corbel knows, and is not read`;
    problems.warn('unknown-file', message, startOf(folder.shown(path)));
  }
}
