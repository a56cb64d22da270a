import type { Command } from 'commander';

const DIR = 'a project that holds content/, or a deployment folder itself';

const EXPORT_EXAMPLES = `
Examples:
  corbel schema export --out types.xml
  corbel schema export Post Author --format json
  corbel schema export Post --out post.ts --workflow --no-dependencies`;

/** Adds `export` and `import` to `corbel schema`. */
export function addSchemaExchange(schema: Command): void {
  schema
    .command('export')
    .description("write types as fleXive's XML, Structr's schema.json or a TypeScript script")
    .argument('[types...]', 'the types to export (default: all)')
    .option('--format <format>', 'xml, json or ts (default: the ending of --out)')
    .option('--out <file>', 'the file to write (default: standard output)')
    .option('--dir <dir>', DIR, '.')
    .option('--no-dependencies', 'copy traits and shared definitions in, and leave out links to other types')
    .optionsGroup('Options of a script:')
    .option('--no-scripts', 'leave out methods, event scripts and functions')
    .option('--no-imports', 'leave out the import statement')
    .option('--no-overwrite-scripts', 'keep scripts of the same name at the target')
    .option('--delete-existing', 'first delete the types at the target, with all their instances')
    .option('--defaults-only', 'write bare names, data types and nesting')
    .option('--system-types', 'include additions to built-in types, and all shared definitions')
    .option('--workflow', "name each type's workflow")
    .option('--unicode', 'write characters outside ASCII as escapes')
    .addHelpText('after', EXPORT_EXAMPLES)
    .action(async (types, _flags, command) =>
      (await import('./schema-export.ts')).exportTypes(types, command.optsWithGlobals()),
    );
  schema
    .command('import')
    .description("add or update the types of fleXive's XML, a schema.json or an exported script")
    .argument('<file>', 'the file to read; its content tells the format')
    .option('--dir <dir>', DIR, '.')
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--yes', 'go on even if values are lost or become invalid')
    .option('--confirm <token>', 'accept just the losses that a dry run showed')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  corbel schema import types.xml --dry-run\n  corbel schema import post.ts --yes',
    )
    .action(async (file, _flags, command) =>
      (await import('./schema-import.ts')).importTypes(file, command.optsWithGlobals()),
    );
}
