import { useState } from 'react';
import type { Rendered } from '../../wire/source.ts';
import { apiUrl } from '../client/api.ts';
import { Segmented } from '../kit/choice.tsx';
import { ProblemList } from './problems.tsx';

interface DocumentProps {
  /** The path below `/admin/api/` of its HTML. */
  frame: string | null;
  text: string | null;
  /** What the choice of the text is called. */
  textLabel: string;
  allowsScripts?: boolean;
}

/** HTML in a sandboxed frame, or a text, with a switch if there are both. */
export function DocumentView({ frame, text, textLabel, allowsScripts }: DocumentProps) {
  const [choice, setChoice] = useState('html');
  const options = [
    { value: 'html', label: 'HTML' },
    { value: 'text', label: textLabel },
  ];
  return (
    <>
      {frame && text !== null && (
        <div className="row">
          <Segmented label="Show" value={choice} onChange={setChoice} options={options} />
        </div>
      )}
      {frame && (choice === 'html' || text === null) ? (
        // A new element for each address, as changing `src` would add to the browser's history.
        <iframe
          key={frame}
          className="source-frame"
          title="Preview"
          sandbox={allowsScripts ? 'allow-scripts' : ''}
          src={apiUrl(frame)}
        />
      ) : (
        text !== null && (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: a text that scrolls needs the keyboard's focus
          <pre className="source-text" tabIndex={0}>
            {text}
          </pre>
        )
      )}
    </>
  );
}

/** What an unsaved text gives, or why it gives nothing. */
export function RenderedView({ rendered, allowsScripts }: { rendered: Rendered; allowsScripts?: boolean }) {
  return (
    <>
      <ProblemList problems={rendered.problems} />
      <DocumentView {...rendered} textLabel="Source" allowsScripts={allowsScripts} />
    </>
  );
}
