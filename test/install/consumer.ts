import { join } from 'node:path';
import ts from 'typescript';
import { writeFiles } from '../sites.ts';

/** Each mistake that is expected shows that the types are not just `any`. */
const PROGRAMS = {
  core: `import { openSite } from 'astro-corbel/core';
const site = await openSite('.', { state: '.corbel' });
export const response: Response = await site.fetch(new Request('http://localhost/'));
// @ts-expect-error
await openSite('.', { state: 1 });`,
  astro: `import type { AstroIntegration } from 'astro';
import corbel from 'astro-corbel';
import { corbelLoader } from 'astro-corbel/loader';
export * as node from 'astro-corbel/node';
export const integration: AstroIntegration = corbel({ content: './content' });
export const name: string = corbelLoader('Post').name;
// @ts-expect-error
corbel({ content: 1 });`,
};

/** What a strict tsc finds in a program of a project and in Corbel's declarations. Other packages' are theirs. */
export function typeErrorsIn(dir, name) {
  writeFiles(dir, { 'use.ts': PROGRAMS[name] });
  const given = { strict: true, noEmit: true, module: 'nodenext', target: 'es2023', types: [] };
  const { options } = ts.convertCompilerOptionsFromJson(given, dir);
  // From the checkout's own folder, tsc would find its dev dependencies.
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => dir };
  const program = ts.createProgram([join(dir, 'use.ts')], options, host);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => /\/use\.ts$|\/node_modules\/astro-corbel\/lib\//.test(fileName))
    .flatMap((file) => ts.getPreEmitDiagnostics(program, file))
    .map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}
