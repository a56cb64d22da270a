import { type Context, compileFunction } from 'node:vm';
import type { Location } from '../../problems/problem.ts';
import type { Snippet } from '../../problems/snippet.ts';
import { Edits } from './edits.ts';
import { GUARD, instrument, RESULT } from './instrument.ts';
import { exportDeclarations, LINKER, linkModules } from './link-modules.ts';
import { type JsSource, parseJavaScript } from './parse.ts';

const units = new Map<number, WeakRef<Unit>>();
const forgetting = new FinalizationRegistry<number>((id) => units.delete(id));
let lastId = 0;

/** One script or file, rewritten as the body of a function, with the way back to its source. */
export class Unit {
  readonly source: Snippet;
  readonly #id = ++lastId;
  readonly #edits = new Edits();
  readonly #head: string;
  readonly #code: string;

  /** A library is a plain script that exports all that it declares. */
  constructor(script: JsSource, isLibrary = false) {
    const { source, strict, isModule, wrapInMain } = script;
    const program = parseJavaScript(script);
    instrument(program, this.#edits, !wrapInMain && !isModule);
    const [first] = program.body;
    const isStrict =
      strict || isModule || (first && 'directive' in first && first.directive === 'use strict');
    const links = linkModules(program, this.#edits) + (isLibrary ? exportDeclarations(program) : '');
    this.source = source;
    this.#head = `${isStrict ? '"use strict";' : ''}let ${RESULT};${links}`;
    this.#code = `${this.#head}${this.#edits.apply(source.text)}\n;return ${RESULT}`;
    units.set(this.#id, new WeakRef(this));
    forgetting.register(this, this.#id);
  }

  /** The function, which takes a guard and a linker. */
  compile(parsingContext: Context): (guard: unknown, linker: unknown) => unknown {
    const options = { parsingContext, filename: `corbel-script-${this.#id}` };
    return compileFunction(this.#code, [GUARD, LINKER], options) as ReturnType<Unit['compile']>;
  }

  /** The place in the site's file for a place in the rewritten code. */
  locate(line: number, column: number): Location {
    const previous = [...this.#code.matchAll(/\r\n|[\r\n\u2028\u2029]/g)][line - 2];
    const offset = (previous ? previous.index + previous[0].length : 0) + column - 1;
    return this.source.locate(this.#edits.sourceOffset(Math.max(offset - this.#head.length, 0)));
  }
}

/** The innermost place in a script that an error's stack trace names. */
export function locateInStack(thrown: unknown): Location | undefined {
  const stack = typeof thrown === 'object' && thrown && 'stack' in thrown ? String(thrown.stack) : '';
  const [, id, line, column] = /corbel-script-(\d+):(\d+):(\d+)/.exec(stack) ?? [];
  return units.get(Number(id))?.deref()?.locate(Number(line), Number(column));
}

/** The place in a script from which the running code was called. */
export function locateCaller(): Location | undefined {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 30;
  const probe = new Error();
  Error.stackTraceLimit = limit;
  return locateInStack(probe);
}
