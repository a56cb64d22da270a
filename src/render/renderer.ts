import type { Engine } from '../script/engine.ts';
import { type Place, placeInside } from './escape/places.ts';
import { compileHandlebars } from './handlebars/compile.ts';
import { compileConfiguration, withConditions, withVisibility } from './parts/controls.ts';
import { compileMarkdown } from './parts/markdown.ts';
import { withProbe } from './parts/probe.ts';
import { compileReference } from './parts/reference.ts';
import { withRepeater } from './parts/repeater.ts';
import { compileStrictElement } from './parts/strict-element.ts';
import { compileStrictText } from './parts/strict-text.ts';
import { compileStructrElement } from './parts/structr-element.ts';
import { compileStructrText } from './parts/structr-text.ts';
import { compileStructrValue } from './parts/structr-value.ts';
import { SharedParts } from './shared.ts';
import { markupOf } from './site-markup.ts';
import { type Compiler, type Render, type Step, sequence } from './steps.ts';
import type { Comment, PageTree, Part, Template, Text } from './tree.ts';

/** Compiles the markup of a site to functions, each part once and only when it is first needed. */
export class Renderer implements Compiler {
  readonly engine: Engine;
  readonly shared: SharedParts;
  readonly #whole = new Map<Part | PageTree, Render>();
  readonly #once = new Map<Part, Render>();

  constructor(engine: Engine) {
    this.engine = engine;
    this.shared = new SharedParts(markupOf(engine));
  }

  steps(part: Part): Step[] {
    const repeated = withRepeater(this.engine, part, this.#conditional(part));
    return withVisibility(part, withProbe(part, 'placed', repeated));
  }

  render(part: Part): Render {
    return remember(this.#whole, part, () => this.steps(part));
  }

  /** A part under its conditions alone, as `include` with a list renders it. */
  renderOnce(part: Part): Render {
    return remember(this.#once, part, () => this.#conditional(part));
  }

  renderPage(page: PageTree): Render {
    return remember(this.#whole, page, () => page.children.flatMap((child) => this.steps(child)));
  }

  #conditional(part: Part): Step[] {
    return withConditions(this.engine, part, withProbe(part, 'shown', this.#content(part)));
  }

  #content(part: Part): Step[] {
    const { engine } = this;
    switch (part.kind) {
      case 'element':
        return part.strict ? compileStrictElement(this, part) : compileStructrElement(this, part);
      case 'text':
      case 'template':
        return [compileConfiguration(engine, part), ...this.#text(part)];
      case 'comment':
        return this.#comment(part);
      case 'fragment':
        return [compileConfiguration(engine, part), ...part.body.flatMap((child) => this.steps(child))];
      case 'reference':
        return compileReference(this, part);
      case 'handlebars':
        return compileHandlebars(this, part);
      case 'markdown':
        return compileMarkdown(engine, part);
    }
  }

  #text(part: Text | Template): Step[] {
    const content = (part.kind === 'template' && part.master) || part;
    const parent = this.shared.parentOf(part);
    const element = parent?.kind === 'element' ? parent : undefined;
    if (!content.strict || content.contentType) {
      return compileStructrText(this.engine, content, element?.tag.toLowerCase() ?? '', part.entity);
    }
    const { language = 'html' } = content;
    const type = element?.attributes.find(({ name }) => name === 'type')?.value?.text;
    const place: Place = language === 'html' && element ? placeInside(element.tag, type) : { kind: language };
    return compileStrictText(this.engine, content.text, place, part.entity, !content.lenient);
  }

  #comment(comment: Comment): Step[] {
    if (comment.strict) return [`<!--${comment.text.text}-->`];
    const evaluate = compileStructrValue(this.engine, comment, comment.text);
    // Structr escapes nothing here, but a value must not be able to end the comment.
    const render: Render = (scope, out) => {
      out.html += `<!--${(evaluate(scope) ?? '').replace(/(--!?|^-?)>/g, '$1&gt;')}-->`;
    };
    return [render];
  }
}

function remember<Key>(known: Map<Key, Render>, key: Key, compile: () => Step[]): Render {
  const render = known.get(key) ?? sequence(compile());
  known.set(key, render);
  return render;
}

export function rendererOf(engine: Engine): Renderer {
  return engine.shared(newRenderer);
}

function newRenderer(engine: Engine): Renderer {
  return new Renderer(engine);
}
