import type { Location } from '../problems/problem.ts';
import type { Snippet } from '../problems/snippet.ts';
import type { Part } from '../render/tree.ts';
import type { Engine } from '../script/engine.ts';
import type { Value } from '../values/value.ts';
import type { Audience } from './audience.ts';
import type { Findings } from './findings.ts';
import type { Shape } from './shape.ts';

/** What one check of a site shares. */
export interface Check {
  readonly engine: Engine;
  readonly findings: Findings;
  readonly audience: Audience;
  readonly markup: MarkupFollower;
  /** Set once a script is seen that can make any node `current`. */
  changesCurrent: boolean;
}

/** How scripts lead back into the markup. An undefined name is one that is only known at run time. */
export interface MarkupFollower {
  include(context: Context, name: string | undefined, spot: Spot): void;
  component(context: Context, src: string | undefined, spot: Spot): void;
  includeChild(context: Context, name: string | undefined): void;
  renderChildren(context: Context): void;
}

/** What a script can see at one place, on one of the ways that lead there. Never changed. */
export interface Context {
  readonly check: Check;
  readonly names: ReadonlyMap<string, Shape>;
  /** Whether further names may be bound, by a caller that the checker cannot see. */
  readonly isOpen: boolean;
  readonly self: Shape;
  readonly current: Shape;
  readonly strict: boolean;
  /** Whether an anonymous visitor gets here. */
  readonly isPublic: boolean;
  /** Whether this is inside a component, whose names may be optional attributes. */
  readonly isShared: boolean;
  readonly frame: Frame | undefined;
}

/** The children that a template was given, and the place that gave them. */
export interface Frame {
  template: Part;
  children: Part[];
  caller: Context;
}

/** A place in a script. `node` is its part of the syntax tree, which is the same on every way to it. */
export interface Spot {
  node: object;
  source: Snippet;
  offset: number;
}

/** An argument of a call. */
export interface Argument extends Spot {
  shape: Shape;
  /** As it was typed. */
  text: string;
  /** Set if the argument is a literal. */
  literal?: Value | undefined;
}

export function bind(context: Context, name: string, shape: Shape): Context {
  return { ...context, names: new Map(context.names).set(name, shape) };
}

export function locate({ source, offset }: Spot): Location {
  return source.locate(offset);
}

/** The text of an argument that is a literal one. */
export function literalText(argument: Argument | undefined): string | undefined {
  return typeof argument?.literal === 'string' ? argument.literal : undefined;
}
