import { sep } from 'node:path';
import { noteVolatile } from '../../graph/reads.ts';
import { CorbelError, locateError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { Engine } from '../engine.ts';
import type { Scope } from '../scope.ts';
import { activeScope } from './activation.ts';
import { Guard } from './guard.ts';
import type { Linker } from './link-modules.ts';
import { createSandbox } from './sandbox.ts';
import { findScriptFile, readScriptFile, scriptFolders } from './script-files.ts';
import { Unit } from './unit.ts';

type Exports = Record<string, unknown>;

/** Runs compiled code, which puts what it exports into the given object. */
export type Runnable = (exports?: Exports) => unknown;

/** Compiles a unit in the site's sandbox. */
export function instantiate(engine: Engine, unit: Unit): Runnable {
  const run = unit.compile(engine.shared(createSandbox).globals);
  const guard = new Guard(unit);
  const load = createLoader(engine, unit);
  return (exports = {}) => {
    const linker: Linker = {
      load,
      export: (name, get) =>
        Object.defineProperty(exports, name, { get, enumerable: true, configurable: true }),
      exportAll(others) {
        const names = Object.keys(others).filter((name) => name !== 'default' && !(name in exports));
        for (const name of names) linker.export(name, () => (others as Exports)[name]);
      },
    };
    guard.thrown = undefined;
    return run(guard, linker);
  };
}

/** Runs a plain script file, and makes what it declares global until the calling script ends. */
export function includeLibrary({ engine, strict }: Scope, path: string): void {
  const declared: Exports = {};
  compileFile(engine, findScriptFile(engine, path, undefined), { strict, isLibrary: true })(declared);
  const { globals } = engine.shared(createSandbox);
  for (const name of Object.keys(declared)) Reflect.set(globals, name, declared[name]);
}

function createLoader(engine: Engine, { source }: Unit): Linker['load'] {
  const files = new Map<string, string>();
  return (path, offset, names) => {
    try {
      const file = files.get(path) ?? findScriptFile(engine, path, source.locate(offset).file);
      files.set(path, file);
      const exports = evaluateModule(engine, file);
      const missing = names.find((name) => !(name in exports));
      if (missing === undefined) return exports;
      throw new CorbelError('unknown-export', `"${path}" does not export "${missing}"`, {
        hint:
          didYouMean(missing, Object.keys(exports)) ??
          `It exports: ${Object.keys(exports).join(', ') || 'nothing'}.`,
      });
    } catch (error) {
      throw error instanceof CorbelError ? locateError(error, source.locate(offset)) : error;
    }
  };
}

const newEvaluated = (): Map<string, Exports> => new Map();

/** A module runs once in each run, so that its variables carry nothing from one visitor to the next. */
function evaluateModule(engine: Engine, file: string): Exports {
  const evaluated = activeScope().run.local(newEvaluated);
  const known = evaluated.get(file);
  if (known) return known;
  if (!scriptFolders(engine).some((folder) => file.startsWith(folder + sep))) noteVolatile();
  const exports: Exports = Object.create(null);
  evaluated.set(file, exports);
  try {
    compileFile(engine, file, { strict: true, isLibrary: false })(exports);
  } catch (error) {
    evaluated.delete(file);
    throw error;
  }
  return exports;
}

const newCompiled = (): Map<string, Runnable> => new Map();

function compileFile(engine: Engine, file: string, mode: { strict: boolean; isLibrary: boolean }): Runnable {
  const { strict, isLibrary } = mode;
  const compiled = engine.shared(newCompiled);
  const key = `${strict} ${isLibrary} ${file}`;
  const runnable =
    compiled.get(key) ??
    instantiate(
      engine,
      new Unit({ source: readScriptFile(engine, file), strict, isModule: !isLibrary }, isLibrary),
    );
  compiled.set(key, runnable);
  return runnable;
}
