import { EyeOff, Monitor, MoveHorizontal, Smartphone } from 'lucide-react';
import { type RefObject, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Preview } from '../../wire/form.ts';
import { apiUrl, messageOf } from '../client/api.ts';
import { Segmented, Switch } from '../kit/choice.tsx';
import { Empty, Notice } from '../kit/states.tsx';
import type { EditorState } from './use-editor.ts';
import { usePreview } from './use-preview.ts';

const WIDTHS = { fit: undefined, phone: 390, desktop: 1280 };
const DEVICES = (
  [
    ['fit', 'Fit the pane', MoveHorizontal],
    ['phone', 'Phone', Smartphone],
    ['desktop', 'Desktop', Monitor],
  ] as const
).map(([value, name, Icon]) => ({
  value,
  label: (
    <span className="row" title={name}>
      <Icon />
      <span className="visually-hidden">{name}</span>
    </span>
  ),
}));

/** The unsaved node in its real page. A click on one of its values names the field. */
export function PreviewPane({ editor, onField }: { editor: EditorState; onField(name: string): void }) {
  const [device, setDevice] = useState<keyof typeof WIDTHS>('fit');
  const [isVisitor, setVisitor] = useState(false);
  const stage = useRef<HTMLDivElement>(null);
  const room = useWidth(stage);
  const { preview, error } = usePreview(editor, isVisitor, room > 0);
  const width = WIDTHS[device] ?? room;
  const scale = room > 0 ? Math.min(room / width, 1) : 1;
  const notes = [
    ...(error ? [`The preview is out of date. ${messageOf(error)}`] : []),
    ...(preview?.html ? preview.notes : []),
  ];
  return (
    <section className="editor-preview" aria-label="Preview">
      <div className="editor-bar">
        <span className="grow truncate muted">{preview?.url ?? 'Preview'}</span>
        <Switch isSelected={isVisitor} onChange={setVisitor}>
          As a visitor
        </Switch>
        <span className="wide-only">
          <Segmented
            label="Width"
            value={device}
            options={DEVICES}
            onChange={(chosen) => setDevice(chosen)}
          />
        </span>
      </div>
      {notes.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      <div ref={stage} className="editor-stage">
        <Frame preview={preview} width={width} scale={scale} onField={onField} />
        {preview?.html === null && (
          <div className="editor-unseen" role="status">
            <Empty icon={EyeOff} title="Nothing to show">
              {preview.notes.join(' ')}
            </Empty>
          </div>
        )}
      </div>
    </section>
  );
}

function Frame({
  preview,
  width,
  scale,
  onField,
}: {
  preview: Preview | undefined;
  width: number;
  scale: number;
  onField(name: string): void;
}) {
  const frame = useRef<HTMLIFrameElement>(null);
  const [isLoaded, setLoaded] = useState(false);
  const { html, url } = preview ?? {};
  useEffect(() => {
    // A sandboxed frame has no origin to name.
    if (isLoaded && html && url)
      frame.current?.contentWindow?.postMessage({ html, url: new URL(url, location.href).href }, '*');
  }, [isLoaded, html, url]);
  const hear = useEffectEvent(({ source, data }: MessageEvent) => {
    // Only a click, which puts the focus into the frame, may move the focus; a page's script alone may not.
    const isClicked = source === frame.current?.contentWindow && document.activeElement === frame.current;
    if (isClicked && typeof data?.field === 'string') onField(data.field);
  });
  useEffect(() => {
    addEventListener('message', hear);
    return () => removeEventListener('message', hear);
  }, []);
  const style = {
    width,
    height: `${100 / scale}%`,
    scale: String(scale),
    visibility: html ? 'visible' : 'hidden',
  } as const;
  return (
    <iframe
      ref={frame}
      title="Preview"
      sandbox="allow-scripts"
      src={apiUrl('preview')}
      style={style}
      onLoad={() => setLoaded(true)}
    />
  );
}

/** Zero while the element is hidden. */
function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry?.contentRect.width ?? 0));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}
