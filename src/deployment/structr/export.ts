import type { Node } from '../../graph/entity.ts';
import type { Location } from '../../problems/problem.ts';
import type { Permission } from '../../schema/definitions.ts';
import type { Loading } from '../loading.ts';
import { type Json, readJson } from './json.ts';

/** Who owns a node and who may use it, by name. */
export interface Access {
  owner?: { name: string; locate(): Location } | undefined;
  grants: { name: string; allowed: Permission[]; locate(): Location }[];
}

/** What the readers of one export share. */
export class StructrExport {
  readonly loading: Loading;
  /** Applied once the data is in, as that may bring the users and groups. */
  readonly access = new Map<Node, Access>();
  /** Work that waits until the hand-written files and pages are in as well. */
  readonly deferred: (() => void)[] = [];
  readonly #files = new Map<string, Json | undefined>();
  readonly #warned = new Set<string>();

  constructor(loading: Loading) {
    this.loading = loading;
  }

  /** A sidecar, read once. Undefined if it is absent or broken. */
  json(path: string, shape: 'object' | 'array'): Json | undefined {
    const { folder, problems } = this.loading;
    if (!this.#files.has(path)) this.#files.set(path, readJson(folder, path, shape, problems));
    return this.#files.get(path);
  }

  /** The objects in a file that holds an array. Anything else in it is reported. */
  list(path: string): Json[] {
    return (this.json(path, 'array')?.items() ?? []).filter((item) => {
      if (item.value instanceof Map) return true;
      this.warnOnce('bad-export', `an entry of ${path} is no object, and is left out`, item);
      return false;
    });
  }

  /** Warns at the first place only, as an export repeats the same thing on hundreds of nodes. */
  warnOnce(code: string, message: string, at: { readonly location: Location }, hint?: string): void {
    if (this.isFirst(message)) this.loading.problems.warn(code, message, at.location, hint);
  }

  /** Whether a topic comes up for the first time. */
  isFirst(topic: string): boolean {
    if (this.#warned.has(topic)) return false;
    this.#warned.add(topic);
    return true;
  }
}

const EXPORTS = new WeakMap<Loading, StructrExport>();

/** The export in the folder that is being loaded. */
export function exportOf(loading: Loading): StructrExport {
  const source = EXPORTS.get(loading) ?? new StructrExport(loading);
  EXPORTS.set(loading, source);
  return source;
}
