import type { Handle } from '../access/handle.ts';
import { plainText } from '../values/text.ts';
import type { Value, ValueMap } from '../values/value.ts';
import type { Engine } from './engine.ts';
import type { Run } from './run.ts';

/** Where `print` writes. */
export interface Output {
  print(value: Value): void;
  /** Takes finished markup. Only the text of a page has this; elsewhere `render` and `include` return theirs. */
  write?(html: string): void;
}

interface Binding {
  name: string;
  value: Value;
  outer: Binding | undefined;
}

type Changeable = Pick<Scope, 'data' | 'self' | 'strict' | 'parameters' | 'output' | 'bindings' | 'frame'>;

/** What a script sees at one place. Never changed: an inner place gets a copy. It is also a `TextStyle`. */
export class Scope {
  readonly run: Run;
  /** The graph as the viewer sees it. */
  readonly data: Handle;
  /** The keyword `this`. */
  readonly self: Value;
  /** Whether the running script is hand-written. */
  readonly strict: boolean;
  /** The arguments of the running method. */
  readonly parameters: ValueMap | undefined;
  readonly output: Output | undefined;
  /** Data keys and bound names, the innermost first. */
  readonly bindings: Binding | undefined;
  /** The renderer's note of the templates that are being rendered. */
  readonly frame: object | undefined;

  constructor(run: Run, data: Handle, outer?: Scope, changes: Partial<Changeable> = {}) {
    this.run = run;
    this.data = data;
    this.self = changes.self !== undefined ? changes.self : (outer?.self ?? null);
    this.strict = changes.strict ?? outer?.strict ?? false;
    this.parameters = 'parameters' in changes ? changes.parameters : outer?.parameters;
    this.output = 'output' in changes ? changes.output : outer?.output;
    this.bindings = 'bindings' in changes ? changes.bindings : outer?.bindings;
    this.frame = 'frame' in changes ? changes.frame : outer?.frame;
  }

  get engine(): Engine {
    return this.run.engine;
  }

  get timeZone(): string {
    return this.run.engine.settings.timeZone;
  }

  with(changes: Partial<Changeable>): Scope {
    return new Scope(this.run, changes.data ?? this.data, this, changes);
  }

  /** A scope in which `name` stands for `value`, whatever it meant before. */
  bind(name: string, value: Value): Scope {
    return this.with({ bindings: { name, value, outer: this.bindings } });
  }

  /** What a data key or bound name stands for; undefined if it is neither. */
  bound(name: string): Value | undefined {
    for (let binding = this.bindings; binding; binding = binding.outer) {
      if (binding.name === name) return binding.value;
    }
    return undefined;
  }

  /** The plain text of a value. */
  text(value: Value): string {
    return plainText(value, this);
  }
}

/** A compiled script. It throws a `CorbelError` with a location when it fails. */
export type Script = (scope: Scope) => Value;
