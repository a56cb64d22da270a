import { placeInside } from '../../../render/escape/places.ts';
import { isBlockElement } from '../../../render/parts/structr-element.ts';
import {
  type Comment,
  type Element,
  type Part,
  type Template,
  type Text,
  VOID_TAGS,
} from '../../../render/tree.ts';
import { nameOf } from '../nodes.ts';
import { attributesOf } from './attributes.ts';
import { narrowed } from './audience.ts';
import { directive, directivesOf, field } from './directives.ts';
import { endsEarly, isBalanced, lineBreak, type Position, startsLine } from './layout.ts';
import type { SharedFiles } from './shared.ts';
import type { Sheet } from './sheet.ts';
import { convertText, verbatimText } from './texts.ts';

/** Writes the parts of an export as the hand-written markup of one file. */
export class PartWriter {
  readonly #sheet: Sheet;
  readonly #shared: SharedFiles;

  constructor(sheet: Sheet, shared: SharedFiles) {
    this.#sheet = sheet;
    this.#shared = shared;
  }

  /** Siblings, with the white space between them. As children of a template, each text is a part of its own. */
  list(parts: Part[], at: Position, areChildren = false): string {
    const written = parts.map((part, index) => {
      const [before, after] = [parts[index - 1], parts[index + 1]];
      const lead = startsLine(part, before, at) ? lineBreak(at) : '';
      // Between two texts, the line break of a hidden block would show as a blank.
      const isAmidText = !!before && !!after && !isBlockElement(before) && !isBlockElement(after);
      const keepsLead = lead !== '' && (isAmidText || at.isPreformatted);
      const markup = this.part(part, at, keepsLead ? lead : '', areChildren && part.kind === 'text');
      return keepsLead ? markup : lead + markup;
    });
    return written.join('');
  }

  /** One part with its settings. `lead` is white space that comes and goes with it. */
  part(part: Part, at: Position, lead = '', standsAlone = false): string {
    const isWrapped = lead !== '' || endsEarly(part);
    const controls = directivesOf(this.#sheet, part, at, isBlockElement(part) && !lead ? ' ' : '');
    const inner: Position = {
      ...at,
      audience: narrowed(at.audience, part),
      item: part.repeater?.key ?? at.item,
      depth: at.depth + (part.repeater ? 1 : 0),
    };
    const name = nameOf(part.entity) || undefined;
    const isNamedWhole = part.kind === 'template' && !part.master && this.#shared.isIncluded(part);
    const outside = isWrapped || isNamedWhole || (part.kind !== 'element' && part.kind !== 'template');
    if (!outside) return this.content(part, inner, controls, name);
    const settings = (controls || part.kind !== 'element' ? directive('name', name) : '') + controls;
    const markup = lead + this.content(part, inner, '', settings ? undefined : name);
    return settings || standsAlone ? `<c:fragment${settings}>${markup}</c:fragment>` : markup;
  }

  /** What a part writes. `controls` and `name` go into its tag, if it has one. */
  content(part: Part, at: Position, controls = '', name?: string): string {
    const configuration = directive(
      'shared-component-configuration',
      field(this.#sheet, part, part.configuration),
    );
    if (part.kind === 'element') return this.#element(part, at, controls + configuration, name);
    if (part.kind === 'template') return this.#template(part, at, controls + configuration, name);
    if (part.kind === 'fragment') return this.list(part.body, at);
    const markup =
      part.kind === 'comment' ? this.#comment(part) : part.kind === 'text' ? this.#text(part, at) : '';
    return configuration ? `<c:fragment${configuration}>${markup}</c:fragment>` : markup;
  }

  /** An element with its children, even if it is an instance. */
  spelledOut(element: Element, at: Position, settings = ''): string {
    const { tag, children } = element.master ?? element;
    const selection = directive('selected-values', field(this.#sheet, element, element.selectedValues));
    const start = `<${tag}${settings}${selection}${attributesOf(this.#sheet, element)}>`;
    if (VOID_TAGS.has(tag)) return start;
    const parentTag = tag.toLowerCase();
    const isPreformatted = at.isPreformatted || parentTag === 'pre';
    const inner = { ...at, indent: at.indent + 1, depth: at.depth + 1, parentTag, isPreformatted };
    const body =
      placeInside(tag).kind === 'html' ? this.list(children, inner) : this.#rawText(children, inner);
    return `${start}${body}${children.some(isBlockElement) ? lineBreak({ ...at, isPreformatted }) : ''}</${tag}>`;
  }

  #element(element: Element, at: Position, settings: string, name: string | undefined): string {
    const { master } = element;
    const isInPlace = !master || (!this.#shared.fits(element) && !at.inlined.includes(master));
    if (!isInPlace) return this.#reference('component', this.#shared.fileOf(master), name, `${settings} />`);
    const ownName = master && this.#shared.isIncluded(master) ? undefined : name;
    const inner = master ? { ...at, inlined: [...at.inlined, master] } : at;
    return this.spelledOut(element, inner, directive('name', ownName) + settings);
  }

  #template(template: Template, at: Position, settings: string, name: string | undefined): string {
    const src = this.#shared.fileOf(template.master ?? template);
    if (template.children.length === 0) return this.#reference('template', src, name, `${settings} />`);
    const inner = { ...at, indent: at.indent + 1, depth: 0, parentTag: '' };
    const children = this.list(template.children, inner, true);
    const body = `${lineBreak(inner)}${children}${lineBreak(at)}`;
    return this.#reference('template', src, name, `${settings}>${body}</c:template>`);
  }

  #reference(tag: string, src: string, name: string | undefined, rest: string): string {
    return `<c:${tag} src="${src}"${directive('name', name === src ? undefined : name)}${rest}`;
  }

  #text(text: Text, { parentTag }: Position): string {
    const markup =
      placeInside(parentTag).kind === 'html' ? convertText(this.#sheet, text, parentTag) : undefined;
    if (markup === undefined) return verbatimText(text);
    return isBalanced(markup) ? markup : `<c:fragment>${markup}</c:fragment>`;
  }

  #comment({ text }: Comment): string {
    const whole = { text: `<!--${text.text}-->`, locate: text.locate };
    return text.text.includes('${') ? verbatimText({ text: whole, contentType: 'text/html' }) : whole.text;
  }

  /** No tag counts inside `script` or `title`, so whatever needs one moves to a component. */
  #rawText(children: Part[], at: Position): string {
    const texts = children.map((child) => {
      const isPlain = child.kind === 'text' && !directivesOf(this.#sheet, child, at) && !child.configuration;
      return isPlain && !nameOf(child.entity) ? convertText(this.#sheet, child, at.parentTag) : undefined;
    });
    if (!texts.includes(undefined)) return texts.join('');
    const name = this.#shared.addComponent(at.parentTag, (writer) =>
      writer.list(children, { ...at, indent: 0 }),
    );
    return `\${include('${name}')}`;
  }
}
