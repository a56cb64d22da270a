import { Handle } from '../access/handle.ts';
import type { Viewer } from '../access/viewer.ts';
import { ScriptBehaviour } from './behaviour.ts';
import { compileField } from './compile.ts';
import type { Engine } from './engine.ts';
import { Run, type RunOptions } from './run.ts';
import { Scope } from './scope.ts';

/** The outermost scope of one request, page or evaluation. It opens no transaction. */
export function startRun(engine: Engine, viewer: Viewer, options: RunOptions): Scope {
  const run = new Run(engine, options, compileField);
  return new Scope(run, new Handle(engine.graph, viewer, new ScriptBehaviour(run)));
}
