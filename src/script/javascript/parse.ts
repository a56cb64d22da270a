import type { AnyNode, Program } from 'acorn';
import { nodeBeyond } from '../../formats/syntax-depth.ts';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import type { ScriptField } from '../../schema/definitions.ts';
import { acorn, acornWalk } from './acorn.ts';
import { asynchronous } from './from-js.ts';

/** Checking and rewriting a script recurse once for each level of its syntax. */
const MAX_DEPTH = 500;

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
    const deep = source.text.length > MAX_DEPTH && nodeBeyond(program, MAX_DEPTH);
    if (deep) throw tooDeep(source.locate(deep.start));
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
    if (/stack (space|size)/.test(reason)) throw tooDeep(source.locate(0));
    const isAwait = /\bawait\s*$/.test(source.text.slice(0, (error as { pos?: number }).pos));
    throw new CorbelError('script-syntax', `invalid JavaScript: ${reason}`, {
      location: source.locate((error as { pos?: number }).pos ?? 0),
      hint: isAwait ? 'Scripts are synchronous: leave out "await".' : undefined,
    });
  }
}

function tooDeep(location: Location): CorbelError {
  return new CorbelError('script-syntax', `the script is nested more than ${MAX_DEPTH} levels deep`, {
    location,
    hint: 'Move a part of it into a function. Join a long chain of "+" from a list.',
  });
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
