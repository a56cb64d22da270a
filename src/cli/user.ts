import type { Command } from 'commander';

/** Adds `corbel user add` to the command line. */
export function addUserCommand(program: Command): void {
  program
    .command('user')
    .description('manage the users in the store')
    .command('add')
    .description('add a user; the password comes from a prompt or from CORBEL_PASSWORD')
    .argument('<name>', 'the name to sign in with')
    .option('--dir <dir>', 'a project that holds content/, or a deployment folder itself', '.')
    .option('--email <address>', 'the mail address, for signing in and for resetting the password')
    .option('--type <type>', 'User or one of its subtypes (default: the type of those who register)')
    .option('--admin', 'give the user all rights')
    .option('--group <name>', 'put the user into a group; may be repeated', (name, names: string[] = []) => [
      ...names,
      name,
    ])
    .addHelpText(
      'after',
      '\nExamples:\n  corbel user add ada --admin\n  corbel user add bo --email bo@example.com --group Editors',
    )
    .action(async (name, _flags, command) =>
      (await import('./user-add.ts')).addUser(name, command.optsWithGlobals()),
    );
}
