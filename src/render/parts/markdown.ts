import type { Engine } from '../../script/engine.ts';
import { tolerate } from '../rendering.ts';
import type { Render, Step } from '../steps.ts';
import type { MarkdownBody } from '../tree.ts';

/** The text of a Markdown page. It holds no scripts, but its images depend on who looks. */
export function compileMarkdown(engine: Engine, part: MarkdownBody): Step[] {
  const render: Render = (scope, out) => {
    const report = (code: string, message: string, offset: number, hint?: string): void =>
      scope.run.report({ level: 'warning', code, message, hint, location: part.text.locate(offset) });
    const convert = (): string =>
      engine.markdown(part.text.text, {
        trusted: true,
        isRepeated: scope.run.purpose === 'page',
        handle: scope.data,
        report,
      });
    out.html += tolerate(scope, part, convert) ?? '';
  };
  return [render];
}
