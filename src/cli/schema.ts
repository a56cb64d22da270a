import type { Command } from 'commander';
import { PLACES } from '../structure/operation.ts';
import { addSchemaExchange } from './schema-exchange.ts';

const EXAMPLES = [
  'show Shop',
  'add Shop.opened Date',
  'add Shop.venue --use address',
  'set Shop.name label=Title multiplicity=1..1',
  'rename Shop.venue.town city --dry-run',
  'move Shop.zip --into Shop.venue',
  'copy Shop.venue --below Shop.venue --as billing',
  'remove Shop.opened --yes',
];
const PATH = 'such as Shop, Shop.venue.town, Shop:views.teaser or _shared.address';

/** Adds `corbel schema` and its subcommands to the command line. */
export function addSchemaCommand(program: Command): void {
  const schema = program
    .command('schema')
    .description('show and change the schema, and migrate the content with it')
    .addHelpText('after', `\nExamples:\n${EXAMPLES.map((line) => `  corbel schema ${line}`).join('\n')}`);
  withSite(schema.command('show').description('print the types, or one part of the schema'))
    .argument('[path]', PATH)
    .action(async (path, _flags, command) =>
      (await import('./schema-show.ts')).showSchema(path, command.optsWithGlobals()),
    );
  schema
    .command('completions')
    .description('write JSON Schemas by which a code editor completes the data files')
    .option('--dir <dir>', 'a project that holds content/, or a deployment folder itself', '.')
    .action(async (_flags, command) =>
      (await import('./schema-completions.ts')).writeCompletions(command.optsWithGlobals()),
    );
  addOperations(schema);
  addSchemaExchange(schema);
}

function addOperations(schema: Command): void {
  const position = 'its place among its siblings, from 0';
  operation(schema, 'add', 'add a type, property, group, view, method, function or option')
    .argument('<path>', PATH)
    .argument('[value]', 'what the schema file is to say, in YAML')
    .option('--use <name>', 'assign this shared definition')
    .option('--position <number>', position);
  operation(schema, 'set', 'change settings; "key=" takes one away')
    .argument('<path>', PATH)
    .argument('[settings...]', 'key=value, with the value in YAML')
    .option('--value <yaml>', 'replace the whole');
  operation(schema, 'rename', 'rename something, and mend what refers to it')
    .argument('<path>', PATH)
    .argument('<name>', 'the new name');
  operation(schema, 'remove', 'remove something with its values').argument('<path>', PATH);
  const move = operation(schema, 'move', 'cut an assignment and paste it').option(
    '--position <number>',
    position,
  );
  for (const command of [move, operation(schema, 'copy', 'copy an assignment and paste it')]) {
    command.argument('<path>', PATH).option('--as <alias>', 'paste it under another alias');
    for (const place of PLACES) command.option(`--${place} <path>`, `paste it ${place} this`);
  }
  operation(schema, 'apply', 'run the operations of a JSON file, all or nothing').argument('<file>');
}

function operation(schema: Command, name: string, description: string): Command {
  return withSite(schema.command(name).description(description))
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--yes', 'go on even if values are lost or become invalid')
    .option('--confirm <token>', 'accept just the losses that a dry run showed')
    .action(async function (this: Command) {
      const { changeSchema } = await import('./schema-change.ts');
      await changeSchema(name, this.args, this.optsWithGlobals());
    });
}

function withSite(command: Command): Command {
  return command
    .option('--dir <dir>', 'a project that holds content/, or a deployment folder itself', '.')
    .option('--json', 'print JSON');
}
