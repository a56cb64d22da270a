import { posix } from 'node:path';
import { MarkdownDocument } from '../../deployment/edit/markdown-document.ts';
import { YamlDocument } from '../../deployment/edit/yaml-document.ts';
import type { Overlay } from '../../deployment/overlay.ts';
import { Disk } from '../../deployment/write/disk.ts';
import { Draft } from '../../deployment/write/draft.ts';
import type { FileEdit, WriteContext } from '../../deployment/write/plan.ts';
import type { Sheet, Sheets } from '../../deployment/write/sheet.ts';
import { normalizeLocale } from '../../formats/locale.ts';
import type { Node } from '../../graph/entity.ts';
import { isA } from '../../schema/schema.ts';

/** A content folder whose edits go to an overlay. */
class OverlayDisk extends Disk {
  readonly #overlay: Overlay;

  constructor(context: WriteContext, overlay: Overlay) {
    super(context);
    this.#overlay = overlay;
  }

  override read(path: string): Buffer {
    return this.#overlay.read(this.folder.absolute(path)) ?? Buffer.alloc(0);
  }

  override write(path: string, content: Buffer): void {
    this.#overlay.write(this.folder.absolute(path), content);
  }

  override remove(path: string): void {
    this.#overlay.write(this.folder.absolute(path), null);
  }

  override edits(): FileEdit[] {
    return [];
  }
}

/** The hand-written files that state the nodes of a graph, open for changes: data, assets, pages and groups. */
export class OpenFiles {
  readonly draft: Draft;
  readonly disk: Disk;
  readonly #documents = new Map<string, { yaml: YamlDocument; text(): string }>();

  constructor(context: WriteContext, overlay: Overlay) {
    this.disk = new OverlayDisk(context, overlay);
    this.draft = new Draft(context, this.disk);
  }

  /** Undefined for a node that no such file states. */
  sheetsOf(node: Node): Sheets | undefined {
    if (this.draft.placeOf(node)) return this.draft.sheetsOf(node);
    const shown = node.home?.kind === 'site' ? node.home.locate()?.file : undefined;
    const path = shown?.slice(this.disk.folder.shown('').length) ?? '';
    if (isA(node.type, 'Page') && path.startsWith('pages/'))
      return { all: [this.#sheet(path), ...this.#translations(path)] };
    if (!isA(node.type, 'Group') || !/^security\/groups\.ya?ml$/i.test(path)) return undefined;
    const { file, keys: groups } = this.#sheet(path);
    const name = [...groups.keys()].find((key) => key.normalize() === node.values.get('name'));
    const keys = groups.get(name ?? '');
    return keys instanceof Map ? { all: [{ file, keys }] } : undefined;
  }

  /** Writes all changes to the overlay. */
  finish(): void {
    this.draft.finish();
    for (const [path, { text }] of this.#documents)
      this.disk.write(path, this.disk.open(path).encode(text()));
  }

  #translations(path: string): Sheet[] {
    const [, stem = '', kind = ''] = /^(.+?)(\.(?:xml|json|txt))?(?:\.html)?(?:\.\w+)?$/i.exec(path) ?? [];
    const { locales } = this.draft.context.settings;
    return [...this.draft.ledger.digests.keys()].flatMap((other) => {
      if (other === path || !other.startsWith(`${stem}.`) || posix.dirname(other) !== posix.dirname(path))
        return [];
      const [, tag = '', ownKind = ''] =
        /^\.([\w-]+)(\.(?:xml|json|txt))?/i.exec(other.slice(stem.length)) ?? [];
      const locale = normalizeLocale(tag);
      return locale && locales.includes(locale) && kind.toLowerCase() === ownKind.toLowerCase()
        ? [{ ...this.#sheet(other), locale }]
        : [];
    });
  }

  #sheet(path: string): Sheet {
    const file = this.disk.folder.shown(path);
    let document = this.#documents.get(path);
    if (!document) {
      const { text } = this.disk.open(path);
      const page = path.startsWith('pages/') ? new MarkdownDocument(text, file) : undefined;
      const yaml = page?.matter ?? new YamlDocument(text, file);
      document = { yaml, text: () => (page ?? yaml).text() };
      this.#documents.set(path, document);
    }
    return { file, keys: document.yaml.keys };
  }
}
