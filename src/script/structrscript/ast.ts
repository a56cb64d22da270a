import type { Value } from '../../values/value.ts';

/** Offsets into the parsed snippet; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A number, a string, `true`, `false` or `null`. */
export interface Literal extends Span {
  kind: 'literal';
  value: Value;
}

/** The first word of a path. */
export interface Name extends Span {
  kind: 'name';
  name: string;
}

/** `object.key` */
export interface Member extends Span {
  kind: 'member';
  object: Expression;
  key: string;
  keyStart: number;
}

/** `object.key(args)` */
export interface MethodCall extends Span {
  kind: 'method';
  object: Expression;
  key: string;
  keyStart: number;
  args: Expression[];
}

/** `list[index]` */
export interface Index extends Span {
  kind: 'index';
  list: Expression;
  index: Expression;
}

/** `name(args)`, with the name as it was typed. */
export interface Call extends Span {
  kind: 'call';
  name: string;
  args: Expression[];
}

/** `path!fallback` */
export interface Default extends Span {
  kind: 'default';
  path: Expression;
  fallback: Value;
}

/** `(a, b)` */
export interface Group extends Span {
  kind: 'group';
  members: Expression[];
}

/** A node of a StructrScript syntax tree. */
export type Expression = Literal | Name | Member | MethodCall | Index | Call | Default | Group;

/** The expressions directly inside another, in the order of the source. */
export function childrenOf(node: Expression): Expression[] {
  switch (node.kind) {
    case 'member':
      return [node.object];
    case 'method':
      return [node.object, ...node.args];
    case 'index':
      return [node.list, node.index];
    case 'call':
      return node.args;
    case 'default':
      return [node.path];
    case 'group':
      return node.members;
    default:
      return [];
  }
}
