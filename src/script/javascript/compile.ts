import type { ScriptField } from '../../schema/definitions.ts';
import { PrintBuffer } from '../print-buffer.ts';
import type { Script } from '../scope.ts';
import { activate } from './activation.ts';
import { instantiate, type Runnable } from './modules.ts';
import { createSandbox, withOwnGlobals } from './sandbox.ts';
import { Unit } from './unit.ts';

/** Compiles JavaScript without its braces. Throws a located error if it cannot be parsed. */
export function compileJavaScript(field: ScriptField): Script {
  const unit = new Unit(field);
  const start = () => field.source.locate(0);
  // Keeping globals apart costs more than most scripts do, and few strict ones can make any.
  const mayMakeGlobals = !field.strict || /globalThis|include_?js|import/i.test(field.source.text);
  let runnable: Runnable | undefined;
  return (outer) => {
    const { engine } = outer;
    const buffer = outer.output ? undefined : new PrintBuffer(outer);
    const run = (): unknown => {
      runnable ??= instantiate(engine, unit);
      return runnable();
    };
    outer.run.place = start;
    const scope = buffer ? outer.with({ output: buffer }) : outer;
    const work = () => activate(scope, run, start);
    const value = mayMakeGlobals ? withOwnGlobals(engine.shared(createSandbox), work) : work();
    return buffer?.text || value;
  };
}
