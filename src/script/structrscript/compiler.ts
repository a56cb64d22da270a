import { CorbelError, locateError } from '../../problems/error.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { Value } from '../../values/value.ts';
import { arityOf, callFunction, checkArity, tolerate } from '../call.ts';
import type { Engine } from '../engine.ts';
import type { ScriptFunction } from '../function.ts';
import { PREDICATES } from '../functions/predicates.ts';
import { QUERY_FUNCTIONS } from '../functions/queries.ts';
import { camelCase } from '../library.ts';
import { isStackOverflow, recursionError } from '../limits.ts';
import { findName, readName } from '../members.ts';
import { invokeMethod } from '../method-calls.ts';
import { isStructrFunction, missingFunction } from '../missing-functions.ts';
import type { Scope, Script } from '../scope.ts';
import type { Call, Expression, Member, MethodCall, Name } from './ast.ts';
import { type FormCompiler, isLazyForm, type LazyForm } from './lazy-form.ts';
import { callOn, itemAt, namedArguments, step } from './paths.ts';

/** One script that is being compiled, with what is learnt of it on the way. */
export interface Compilation {
  readonly engine: Engine;
  readonly snippet: Snippet;
  readonly strict: boolean;
  readonly problems: Problem[];
  prints: boolean;
}

const NULL: Script = () => null;

/** Turns a syntax tree into closures, with every function already looked up. */
export class Compiler implements FormCompiler {
  readonly strict: boolean;
  readonly #unit: Compilation;
  readonly #shadows: readonly ScriptFunction[];

  constructor(unit: Compilation, shadows: readonly ScriptFunction[] = []) {
    this.strict = unit.strict;
    this.#unit = unit;
    this.#shadows = shadows;
  }

  shadowed(functions: readonly ScriptFunction[]): Compiler {
    return new Compiler(this.#unit, [...functions, ...this.#shadows]);
  }

  inQuery(): Compiler {
    return this.shadowed(PREDICATES.filter(({ name }) => name !== 'any'));
  }

  compile(node: Expression | undefined): Script {
    switch (node?.kind) {
      case undefined:
        return NULL;
      case 'literal':
        return () => node.value;
      case 'name':
        return this.#bareWord(node);
      case 'member':
        return this.#member(node);
      case 'method':
        return this.#method(node);
      case 'call':
        return this.#located(node.start, this.#call(node));
      case 'index': {
        const [list, index] = [this.#owner(node.list), this.compile(node.index)];
        return this.#located(node.index.start, (scope) => itemAt(list(scope), index(scope)));
      }
      case 'default': {
        const path = this.#owner(node.path);
        return (scope) => path(scope) ?? node.fallback;
      }
      case 'group': {
        const members = node.members.map((member) => this.compile(member));
        return (scope) => members.map((member) => scope.text(member(scope))).join('');
      }
    }
  }

  /** The start of a longer path, where a word is never a call. */
  #owner(node: Expression): Script {
    return node.kind === 'name' ? (scope) => readName(scope, node.name) : this.compile(node);
  }

  #bareWord(node: Name): Script {
    const fn = this.#findFunction(node.name);
    // In hand-written markup an unset `size` or `last` is a missing value rather than a faulty call.
    if (!fn || (this.strict && arityOf(fn).min > 0)) return this.#owner(node);
    const call = this.compile({ ...node, kind: 'call', args: [] });
    return (scope) => {
      const value = findName(scope, node.name);
      return value === undefined ? call(scope) : value;
    };
  }

  #member({ object, key, keyStart }: Member): Script {
    const owner = this.#owner(object);
    return (scope) => {
      try {
        return step(scope, owner(scope), key);
      } catch (thrown) {
        throw this.#locate(thrown, keyStart);
      }
    };
  }

  #method({ object, key, keyStart, args }: MethodCall): Script {
    const [owner, values] = [this.#owner(object), this.#arguments(args)];
    return this.#located(keyStart, (scope) => {
      const self = owner(scope);
      return self === null ? null : callOn(scope, self, key, values(scope));
    });
  }

  #call(node: Call): Script {
    const fn = this.#findFunction(node.name);
    if (!fn) return this.#globalMethod(node);
    if (isLazyForm(fn)) return this.#lazyForm(fn, node);
    if (fn.name === 'print') this.#unit.prints = true;
    const values = (QUERY_FUNCTIONS.has(fn.name) ? this.inQuery() : this).#arguments(node.args);
    const locate = () => this.#unit.snippet.locate(node.start);
    return (scope) => {
      const args = values(scope);
      scope.run.place = locate;
      return callFunction(scope, fn, args, locate);
    };
  }

  #lazyForm(form: LazyForm, { args, start }: Call): Script {
    const failure = checkArity(form, args.length);
    if (!failure) return form.compile(args, this);
    const locate = () => this.#unit.snippet.locate(start);
    if (args.length < arityOf(form).min) return (scope) => tolerate(scope, failure, locate);
    return () => {
      throw new CorbelError(failure.code, failure.message, { hint: failure.hint });
    };
  }

  #globalMethod({ name, args, start }: Call): Script {
    const { engine, problems } = this.#unit;
    const method = engine.graph.schema.functions.get(name);
    const values = this.#arguments(args);
    if (method) return (scope) => invokeMethod(scope, null, method, namedArguments(name, values(scope)));
    if (!isStructrFunction(name))
      problems.push(this.#locate(missingFunction(engine, name), start).toProblem());
    return () => {
      throw missingFunction(engine, name);
    };
  }

  #arguments(nodes: Expression[]): (scope: Scope) => Value[] {
    const scripts = nodes.map((node) => this.compile(node));
    return (scope) => scripts.map((script) => script(scope));
  }

  #findFunction(typed: string): ScriptFunction | undefined {
    const name = camelCase(typed);
    const shadow = this.#shadows.find((fn) => fn.name === name || fn.aliases?.includes(name));
    return shadow ?? this.#unit.engine.library.findFunction(typed);
  }

  #located(offset: number, script: Script): Script {
    return (scope) => {
      try {
        return script(scope);
      } catch (thrown) {
        throw this.#locate(thrown, offset);
      }
    };
  }

  #locate(thrown: unknown, offset: number): CorbelError {
    return locateError(
      isStackOverflow(thrown) ? recursionError() : thrown,
      this.#unit.snippet.locate(offset),
    );
  }
}
