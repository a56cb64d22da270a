import type { AnyNode, Program } from 'acorn';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { ScriptField } from '../../schema/definitions.ts';
import { acorn, acornWalk } from './acorn.ts';
import { asynchronous } from './from-js.ts';

/** JavaScript without the braces around it. */
export interface JsSource extends ScriptField {
  /** A file that is imported, and may export. */
  isModule?: boolean;
}

/** Acorn's tree of a script, with offsets into `source`. Throws a located error for what Corbel cannot run. */
export function parseJavaScript(script: JsSource): Program {
  const { source, strict, isModule } = script;
  try {
    const program = acorn().parse(source.text, {
      ecmaVersion: 'latest',
      sourceType: strict || isModule ? 'module' : 'script',
      allowReturnOutsideFunction: !isModule,
      allowImportExportEverywhere: true,
      allowHashBang: false,
    });
    acornWalk().full(program, (node) => {
      const error = refusal(node as AnyNode, program, script);
      if (!error) return;
      error.location = source.locate(node.start);
      throw error;
    });
    return program;
  } catch (error) {
    if (error instanceof CorbelError) throw error;
    const reason = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
    const isAwait = /\bawait\s*$/.test(source.text.slice(0, (error as { pos?: number }).pos));
    throw new CorbelError('script-syntax', `invalid JavaScript: ${reason}`, {
      location: source.locate((error as { pos?: number }).pos ?? 0),
      hint: isAwait ? 'Scripts are synchronous: leave out "await".' : undefined,
    });
  }
}

function refusal(
  node: AnyNode,
  program: Program,
  { isModule, wrapInMain }: JsSource,
): CorbelError | undefined {
  const refuse = (message: string, hint: string) => new CorbelError('script-syntax', message, { hint });
  if ('async' in node && node.async) return asynchronous('an async function');
  if (node.type === 'AwaitExpression' || ('await' in node && node.await)) return asynchronous('"await"');
  if (node.type === 'ImportExpression') {
    return refuse('scripts cannot use import()', "Write import { name } from './file.js' at the top.");
  }
  if (node.type === 'MetaProperty' && node.meta.name === 'import') {
    return refuse('scripts cannot use import.meta', 'Remove it.');
  }
  if (!/^(Import|Export)\w*Declaration$/.test(node.type)) return undefined;
  const word = node.type === 'ImportDeclaration' ? 'import' : 'export';
  if (!program.body.some((statement) => statement === node)) {
    return refuse(`"${word}" must stand at the top level`, 'Move it out of the block.');
  }
  if (word === 'export' && !isModule) {
    return refuse('only an imported file can use "export"', 'Move the code to a file in scripts/.');
  }
  if (!wrapInMain) return undefined;
  return refuse('a script that is wrapped in a function cannot use "import"', 'Set "wrapJsInMain" to false.');
}
