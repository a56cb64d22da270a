import type { Render } from '../steps.ts';

/** Lets a run's `marker` put a pair of comments around what one script writes into HTML text. */
export function withMarks(render: Render): Render {
  return (scope, out, depth) => {
    const { marker } = scope.run;
    if (!marker) return render(scope, out, depth);
    const start = out.html.length;
    const name = marker(() => render(scope, out, depth));
    if (name === undefined || out.html.length === start) return;
    const [before, written] = [out.html.slice(0, start), out.html.slice(start)];
    out.html = `${before}<!--value:${encodeURIComponent(name)}-->${written}<!--/value-->`;
  };
}
