import type { Command } from 'commander';

/** Adds `corbel import` and `corbel export` to the command line. */
export function addApplicationCommands(program: Command): void {
  program
    .command('import')
    .description('turn a Structr export into hand-written files')
    .argument('<source>', 'the folder or ZIP file of the export')
    .argument('[dir]', 'the project to write; nothing in it is overwritten', '.')
    .addHelpText('after', '\nExamples:\n  corbel import ../webapp\n  corbel import webapp.zip my-site')
    .action(async (source, dir, _flags, command) =>
      (await import('./transfer.ts')).runImport(source, dir, command.optsWithGlobals()),
    );
  program
    .command('export')
    .description('write the application as a Structr deployment export')
    .argument('<target>', 'a new or empty folder, or a new file that ends in .zip')
    .argument('[dir]', 'a project that holds content/, or a deployment folder itself', '.')
    .option('--data', 'also write nodes, links and uploads, but no users and no secrets')
    .option('--users', 'like --data, with users, password hashes and encrypted values')
    .addHelpText('after', '\nExamples:\n  corbel export ../webapp\n  corbel export webapp.zip --data')
    .action(async (target, dir, _flags, command) =>
      (await import('./transfer.ts')).runExport(target, dir, command.optsWithGlobals()),
    );
}
