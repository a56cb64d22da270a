import type { Node } from '../graph/entity.ts';
import { contentOf } from '../graph/files.ts';
import { linksOf } from '../graph/graph.ts';
import { withVersions } from '../graph/versions.ts';
import { mediaTypeOfFile } from '../render/file.ts';
import { decodePath } from '../render/urls/address.ts';
import { NODE } from '../schema/built-in/core.ts';
import { requireType } from '../schema/lookup.ts';
import { isA } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import type { Scope } from '../script/scope.ts';
import type { Value } from '../values/value.ts';

const FILE_NAME = /(?<=\/)[^\s"'<>()/\\?#]+\.\w+/g;

/**
 * A hand-written file is public without saying so, but the picture of a draft is not meant to be.
 * So a build leaves out the files that only unreadable nodes use.
 */
export class WithheldFiles {
  readonly #byName = new Map<string, Node[]>();

  constructor({ data }: Scope, files: Node[]) {
    const nodes = [...withVersions(data.graph.instancesOf(requireType(data.schema, NODE)))] as Node[];
    const content = nodes.filter(({ type }) => !isA(type, 'DOMNode') && !isA(type, 'AbstractFile'));
    const unreadable = content.filter((node) => !data.canRead(node));
    const names = new Set(unreadable.flatMap(namesUsedBy));
    for (const file of files) {
      const name = String(file.stored('name'));
      if (file.home?.kind === 'site' && names.has(name))
        this.#byName.set(name, [...(this.#byName.get(name) ?? []), file]);
    }
    if (this.#byName.size === 0) return;
    for (const name of content.filter((node) => data.canRead(node)).flatMap(namesUsedBy))
      this.#byName.delete(name);
    for (const file of files.filter((each) => /^text\/|json|script|xml/.test(mediaTypeOfFile(each)))) {
      this.see(contentOf(file).read().toString());
    }
  }

  /** Takes note of a text that is published: the files that it names are in use. */
  see(text: string): void {
    if (this.#byName.size > 0) for (const name of namesIn(text)) this.#byName.delete(name);
  }

  keep(file: Node): void {
    this.#byName.delete(String(file.stored('name')));
  }

  has(file: Node): boolean {
    return this.#byName.get(String(file.stored('name')))?.includes(file) ?? false;
  }
}

function namesIn(text: string): string[] {
  return (text.match(FILE_NAME) ?? []).map(decodePath);
}

function valuesIn(value: Value): Value[] {
  const holder = value instanceof Translations ? value.byLocale : value;
  return Array.isArray(holder) || holder instanceof Map ? [...holder.values()].flatMap(valuesIn) : [value];
}

function namesUsedBy(node: Node): string[] {
  // To own a file, or to have rights on it, is not to use it.
  const uses = linksOf(node).filter(({ type }) => !['PrincipalOwnsNode', 'Security'].includes(type.name));
  const linked = uses.flatMap(({ source, target }) => (source === node ? target : source));
  const texts = [...node.values.values()].flatMap(valuesIn);
  return [
    ...linked.filter(({ type }) => isA(type, 'File')).map((file) => String(file.stored('name'))),
    ...texts.flatMap((text) => (typeof text === 'string' ? namesIn(text) : [])),
  ];
}
