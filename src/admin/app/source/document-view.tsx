import { type ReactNode, useState } from 'react';
import { Segmented } from '../kit/choice.tsx';
import './source.css';

interface DocumentProps {
  /** The frame that shows its HTML, if it has any. */
  frame: ReactNode;
  text: string | null;
  /** What the choice of the text is called. */
  textLabel: string;
}

/** A frame or a text, with a switch if there are both. */
export function DocumentView({ frame, text, textLabel }: DocumentProps) {
  const [choice, setChoice] = useState('html');
  const options = [
    { value: 'html', label: 'HTML' },
    { value: 'text', label: textLabel },
  ];
  if (text === null) return frame;
  const plain = (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a text that scrolls needs the keyboard's focus
    <pre className="source-text" tabIndex={0}>
      {text}
    </pre>
  );
  if (!frame) return plain;
  return (
    <>
      <div className="row">
        <Segmented label="Show" value={choice} onChange={setChoice} options={options} />
      </div>
      {choice === 'html' ? frame : plain}
    </>
  );
}
