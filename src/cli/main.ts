#!/usr/bin/env node
import module from 'node:module';
import { Command } from 'commander';
import { addApplicationCommands } from './application.ts';
import { manifest } from './package.ts';
import { printFailure, surviveLostOutput } from './report.ts';
import { addSchemaCommand } from './schema.ts';
import { addStoreCommand } from './store.ts';
import { addUserCommand } from './user.ts';

// Commands are loaded on demand, and so from this cache. Node 20 has none.
module.enableCompileCache?.();

const DIR = 'a project that holds content/, or a deployment folder itself';

const program = new Command('corbel')
  .description('Turns a folder of schema, content and pages into a site.')
  .version(manifest.version, '-v, --version', 'print the version')
  .option('--state <dir>', 'the folder for the store, caches and the outbox (default: .corbel)')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help to see the commands and options.')
  .addHelpText('after', examples('init my-site', 'serve --watch', 'build', `eval '\${size(find("Post"))}'`));

program
  .command('init')
  .description('write a working starter project')
  .argument('[dir]', 'where to write it', '.')
  .option('--astro', 'use Astro; where Node is too old for it, the project gets a Node of its own')
  .option('--no-astro', 'leave Astro out, also where Node could run it')
  .addHelpText('after', examples('init my-site'))
  .action(async (dir, flags) => (await import('./init.ts')).init(dir, flags));

program
  .command('check')
  .description('report every problem, and exit with 1 if there are errors')
  .argument('[dir]', DIR, '.')
  .option('--json', 'print the problems as JSON')
  .addHelpText('after', examples('check', 'check ../export --json'))
  .action(async (dir, _flags, command) => (await import('./check.ts')).check(dir, command.optsWithGlobals()));

program
  .command('build')
  .description('write the static site')
  .argument('[dir]', DIR, '.')
  .option('--out <dir>', 'the folder to write; it is replaced', 'dist')
  .option('--base <path>', 'the path that the site is served under, such as /docs')
  .option('--watch', 'build again after every change')
  .option('--clean', 'render and write everything, whatever the last build left')
  .option('--static-api', 'also write the public API as JSON files')
  .addHelpText('after', examples('build', 'build --out public --base /docs', 'build --watch'))
  .action(async (dir, _flags, command) => (await import('./build.ts')).build(dir, command.optsWithGlobals()));

program
  .command('serve')
  .description('serve pages, files, the API and accounts')
  .argument('[dir]', DIR, '.')
  .option('--port <number>', 'the port to listen on; 0 takes any free one', '4321')
  .option('--host <address>', 'the address to listen on; 0.0.0.0 stands for all', '127.0.0.1')
  .option('--base <path>', 'the path that the site is served under, such as /docs')
  .option('--watch', 'load the site again after every change')
  .option('--log <style>', 'log failed requests (errors, the default), all (text or json), or none (off)')
  .addHelpText('after', examples('serve --watch', 'serve ../export --host 0.0.0.0 --port 8080'))
  .action(async (dir, _flags, command) => (await import('./serve.ts')).serve(dir, command.optsWithGlobals()));

program
  .command('eval')
  .description('print what a template text renders')
  .argument('<template>', 'text with ${…} scripts; put it in single quotes')
  .option('--dir <dir>', DIR, '.')
  .option('--as <user>', 'run as this user, or as "superadmin" (default: an anonymous visitor)')
  .option('--locale <locale>', "the locale to run in (default: the site's first)")
  .addHelpText('after', examples(`eval '\${upper("a")}'`, `eval --as superadmin '\${size(find("Post"))}'`))
  .action(async (text, _flags, command) =>
    (await import('./eval.ts')).evaluate(text, command.optsWithGlobals()),
  );

addApplicationCommands(program);
addUserCommand(program);
addSchemaCommand(program);
addStoreCommand(program);

surviveLostOutput();

try {
  await program.parseAsync();
} catch (error) {
  printFailure(error);
  process.exitCode = 1;
}

function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  corbel ${command}`).join('\n')}`;
}
