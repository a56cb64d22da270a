import { type Command, Option } from 'commander';

const DIR = 'a project that holds content/, or a deployment folder itself';
const REPLACE = 'replace a store that has data';

/** Adds `corbel store` and its subcommands to the command line. */
export function addStoreCommand(program: Command): void {
  const store = program
    .command('store')
    .description('back up, restore, move or purge the store')
    .addHelpText('after', '\nExamples:\n  corbel store backup site.zip\n  corbel store move --to postgres');
  const copying = () => import('./store-copy.ts');
  store
    .command('backup')
    .description('write the whole store into one file, also while a server runs')
    .argument('<file>', 'the ZIP file to write')
    .option('--dir <dir>', DIR, '.')
    .option('--force', 'replace the file')
    .action(async (file, _flags, command) => (await copying()).backUpStore(file, command.optsWithGlobals()));
  store
    .command('verify')
    .description('check that a backup is whole')
    .argument('<file>', 'a backup')
    .action(async (file) => (await copying()).verifyBackup(file));
  store
    .command('restore')
    .description('put a backup into the store: PostgreSQL with CORBEL_DATABASE_URL, and else lowdb')
    .argument('<file>', 'a backup of either kind of store')
    .option('--dir <dir>', DIR, '.')
    .option('--force', REPLACE)
    .action(async (file, _flags, command) => (await copying()).restoreStore(file, command.optsWithGlobals()));
  store
    .command('move')
    .description('copy the store between the state folder and the database at CORBEL_DATABASE_URL')
    .addOption(
      new Option('--to <kind>', 'where it goes').choices(['postgres', 'lowdb']).makeOptionMandatory(),
    )
    .option('--dir <dir>', DIR, '.')
    .option('--force', REPLACE)
    .action(async (_flags, command) => (await copying()).moveStore(command.optsWithGlobals()));
  store
    .command('purge')
    .description('list the stored data that the site has no place for')
    .option('--dir <dir>', DIR, '.')
    .option('--yes', 'delete it for good')
    .action(async (_flags, command) => (await import('./store-purge.ts')).purge(command.optsWithGlobals()));
}
