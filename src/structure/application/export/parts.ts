import { META_PREFIX } from '../../../deployment/structr/meta.ts';
import { type Place, placeInside } from '../../../render/escape/places.ts';
import { isBlank } from '../../../render/functions/tree-keywords.ts';
import { isBlockElement } from '../../../render/parts/structr-element.ts';
import { rendererOf } from '../../../render/renderer.ts';
import {
  type Element,
  type MarkdownBody,
  type Part,
  type Reference,
  type Text,
  VOID_TAGS,
} from '../../../render/tree.ts';
import { allIn, calleeOf, literal, textIn } from '../expressions.ts';
import { nameOf } from '../nodes.ts';
import { argumentsOf, attributesOf, startTagOf } from './attributes.ts';
import { type DomNode, markupText } from './dom.ts';
import type { Exporting } from './exporting.ts';
import { withOptionalNames } from './optional-names.ts';
import { isPlain, type Settings, settingsOf } from './settings.ts';
import type { Sidecars } from './sidecars.ts';
import type { Meanings } from './substitute.ts';
import { escapedScript, type Hole, inert, piecesOf } from './texts.ts';

/** What holds at one place of a page that is being translated. */
export interface Surroundings {
  meanings: Meanings;
  /** The tags and included components that are being written out, the innermost last. */
  uses: Part[];
  /** The tags whose children are within reach. */
  frames: Reference[];
  place?: Place | undefined;
  /** Whether tags are written as text here, as in SVG. */
  isText?: boolean;
}

/** Translates hand-written parts into Structr's nodes. */
export class Translator {
  /** The components that pages ask for by name, and those that they hold a copy of. */
  readonly included = new Set<Part>();
  readonly copied = new Set<Part>();
  readonly #exporting: Exporting;
  readonly #sidecars: Sidecars;

  constructor(exporting: Exporting, sidecars: Sidecars) {
    this.#exporting = exporting;
    this.#sidecars = sidecars;
  }

  list(parts: Part[], at: Surroundings): DomNode[] {
    return parts.flatMap((part) => this.#part(part, at));
  }

  #part(part: Part, outer: Surroundings): DomNode[] {
    const settings = settingsOf(this.#exporting, part, outer.meanings);
    const at = { ...outer, meanings: settings.meanings };
    const name =
      part.kind === 'element' || (part.kind === 'fragment' && !this.#isShared(part))
        ? nameOf(part.entity)
        : '';
    if (name && outer.uses.length === 0) settings.attributes.push([`${META_PREFIX}name`, name]);
    if (part.kind === 'element' && !at.isText && isOrdinary(part)) return [this.#element(part, settings, at)];
    const nodes = this.#content(part, at);
    return isPlain(settings) ? nodes : [this.#sidecars.wrapper(settings, nodes)];
  }

  #content(part: Part, at: Surroundings): DomNode[] {
    switch (part.kind) {
      case 'element': {
        const inner = { ...at, isText: true, place: placeIn(part) };
        const [start, end] = [startTagOf(this.#exporting, part, at.meanings), part.spelling?.endTag ?? ''];
        return [markupText(start), ...this.list(part.children, inner), markupText(end)];
      }
      case 'text':
        return this.#text(part, at);
      case 'comment':
        return [markupText(inert(`<!--${part.text.text}-->`))];
      case 'fragment':
        return this.list(part.body, at);
      case 'reference':
        return this.#reference(part, at);
      case 'markdown':
        return [markupText(inert(this.#markdown(part)))];
      default:
        this.#exporting.losses.add(part.location, 'Structr has no Handlebars, so this is left out');
        return [];
    }
  }

  #element(element: Element, { attributes, instructions }: Settings, at: Surroundings): DomNode {
    if (element.form)
      this.#exporting.losses.add(
        element.location,
        'the c:action of this form is left out; give it an event mapping',
      );
    return {
      kind: 'tag',
      tag: element.tag.toLowerCase(),
      attributes: [...attributesOf(this.#exporting, element, at.meanings), ...attributes],
      instructions,
      children: this.list(element.children, { ...at, place: placeIn(element) }),
      isBlock: isBlockElement(element),
    };
  }

  #text({ text, strict, contentType = 'text/plain', language = 'html' }: Text, at: Surroundings): DomNode[] {
    if (!strict) return [{ kind: 'text', text: text.text, contentType }];
    const place = language === 'html' ? (at.place ?? { kind: 'html' }) : { kind: language };
    return piecesOf(this.#exporting, text, place, at.meanings).flatMap((piece) =>
      typeof piece === 'string' ? markupText(piece) : (this.#placed(piece, at) ?? this.#script(piece)),
    );
  }

  /** The parts that a script puts in its place, if that is all it does. */
  #placed({ script: { tree, source } }: Hole, at: Surroundings): DomNode[] | undefined {
    if (tree?.kind !== 'call' || tree.args.length !== 1) return undefined;
    const [callee, name] = [calleeOf(tree), textIn(tree.args[0])];
    const children = at.frames.at(-1)?.children ?? [];
    const outside = { ...at, frames: at.frames.slice(0, -1) };
    if (/^render\(\s*children\s*\)$/.test(source)) {
      const [first, last] = [
        children.findIndex((one) => !isBlank(one)),
        children.findLastIndex((one) => !isBlank(one)),
      ];
      return this.list(children.slice(Math.max(first, 0), last + 1), outside);
    }
    if (callee === 'includeChild' && name)
      return this.list(
        children.filter(({ entity }) => nameOf(entity) === name),
        outside,
      );
    const master = callee === 'include' && name ? this.#shared(name) : undefined;
    if (!master?.strict || at.meanings.size === 0 || at.uses.includes(master)) return undefined;
    this.copied.add(master);
    return this.list([master], { ...at, uses: [...at.uses, master] });
  }

  #script(hole: Hole): DomNode {
    const { script, spot, written } = hole;
    const { losses } = this.#exporting;
    for (const node of script.tree ? allIn(script.tree) : []) {
      const master =
        node.kind === 'call' && calleeOf(node) === 'include' && this.#shared(textIn(node.args[0]) ?? '');
      if (master) this.included.add(master);
      if (calleeOf(node) === 'includeChild' || (node.kind === 'name' && node.name === 'children'))
        losses.add(
          written.locate(0),
          'children are placed only by a plain render(children) or includeChild(name)',
        );
    }
    const callee = script.tree && calleeOf(script.tree);
    const isMarkdown = callee === 'markdown' || script.reads('Markdown');
    if (spot.place.kind !== 'html' || (script.tree && callee !== 'lines' && !isMarkdown))
      return markupText(escapedScript(this.#exporting, hole));
    if (isMarkdown)
      losses.add(written.locate(0), 'Structr does not sanitise this Markdown, and has another dialect');
    return {
      kind: 'text',
      text: `\${${script.value()}}`,
      contentType: isMarkdown ? 'text/markdown' : 'text/plain',
    };
  }

  /** Structr's components take no attributes, so one that is given any is written out where it is used. */
  #reference(use: Reference, at: Surroundings): DomNode[] {
    const { losses } = this.#exporting;
    const master = this.#shared(use.src.text);
    if (!master) return [];
    const meanings = argumentsOf(this.#exporting, use, at.meanings);
    if (!master.strict) {
      if (use.attributes.length > 0) losses.add(use.location, 'the attributes of this tag are left out');
      const tag = master.kind === 'template' ? 'structr:template' : 'structr:component';
      const attributes: [string, string][] = [['src', master.entity.id]];
      return [
        { kind: 'tag', tag, attributes, instructions: ['public'], children: this.list(use.children, at) },
      ];
    }
    if (meanings.size === 0 && use.children.every(isBlank)) {
      this.included.add(master);
      return [markupText(`\${include(${literal(nameOf(master.entity))})}`)];
    }
    if (at.uses.includes(use)) {
      losses.add(use.location, 'a component that uses itself with attributes ends here');
      return [];
    }
    this.copied.add(master);
    return this.list([master], {
      ...at,
      meanings: withOptionalNames(this.#exporting, master, meanings),
      uses: [...at.uses, use],
      frames: [...at.frames, use],
    });
  }

  #markdown({ text, location }: MarkdownBody): string {
    const { site, losses } = this.#exporting;
    const html = site.engine.markdown(text.text, {
      trusted: true,
      handle: site.scope().data,
      report: () => {},
    });
    if (html.includes('/_images/'))
      losses.add(location, 'the image sizes that this page links to are not in the export');
    return html;
  }

  #shared(name: string): Part | undefined {
    return rendererOf(this.#exporting.site.engine).shared.find(name);
  }

  #isShared(part: Part): boolean {
    return this.#exporting.site.markup.shared.includes(part);
  }
}

/** Whether Structr would write an element as it is: HTML, closed, and with nothing that it drops or rewrites. */
function isOrdinary({ tag, attributes, spelling }: Element): boolean {
  const isClosed = !!spelling?.endTag || VOID_TAGS.has(tag.toLowerCase());
  const isKept = attributes.every(
    ({ name }) => name !== '' && name !== 'text' && !name.startsWith('data-structr-'),
  );
  return spelling?.language === 'html' && isClosed && isKept && !/^(svg|math)$/i.test(tag);
}

function placeIn({ tag, attributes }: Element): Place {
  return placeInside(tag, attributes.find(({ name }) => name === 'type')?.value?.text);
}
