import { CorbelError } from '../../problems/error.ts';
import type { ScriptFunction } from '../function.ts';
import type { Script } from '../scope.ts';
import type { Expression } from './ast.ts';

/** What a lazy form may ask of the compiler. */
export interface FormCompiler {
  readonly strict: boolean;
  /** Compiles an argument. One that was left out gives null. */
  compile(node: Expression | undefined): Script;
  /** A compiler for which these functions hide the others of their names. */
  shadowed(functions: readonly ScriptFunction[]): FormCompiler;
  /** The compiler for the arguments of a query, where predicates hide functions. */
  inQuery(): FormCompiler;
}

/** A function that decides itself when to evaluate its arguments. Its `run` serves JavaScript. */
export interface LazyForm extends ScriptFunction {
  compile(args: Expression[], compiler: FormCompiler): Script;
  /** Set if JavaScript has its own syntax for this. */
  isStructrScriptOnly?: boolean;
}

export function isLazyForm(fn: ScriptFunction): fn is LazyForm {
  return 'compile' in fn;
}

/** A lazy form that only StructrScript has. */
export function structrScriptForm(form: Omit<LazyForm, 'run'>): LazyForm {
  return {
    ...form,
    isStructrScriptOnly: true,
    run() {
      throw structrScriptOnly(form.name);
    },
  };
}

/** The error for calling such a form from another language. */
export function structrScriptOnly(name: string): CorbelError {
  return new CorbelError('unknown-function', `no function "${name}" outside of StructrScript`, {
    hint: 'Use the conditions and loops of the language that you are writing in.',
  });
}
