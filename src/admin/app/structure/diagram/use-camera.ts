import { type KeyboardEvent, type MouseEvent, type PointerEvent, useEffect, useRef, useState } from 'react';

const START = { x: 0, y: 0, zoom: 1 };
/** A pointer that has moved this many pixels is dragging, and no longer clicking. */
const SLACK = 4;
const STEPS = new Map([
  ['ArrowLeft', [60, 0]],
  ['ArrowRight', [-60, 0]],
  ['ArrowUp', [0, 60]],
  ['ArrowDown', [0, -60]],
]);
const FACTORS = new Map([
  ['+', 1.25],
  ['=', 1.25],
  ['-', 0.8],
]);

/** Pans and zooms by pointer, wheel and keys. `frame` goes on the window, and `transform` on what it shows. */
export function useCamera() {
  const [camera, setCamera] = useState(START);
  const ref = useRef<HTMLDivElement>(null);
  const drag = useRef({ x: 0, y: 0, distance: 0 });
  const pan = (right = 0, down = 0): void =>
    setCamera((last) => ({ ...last, x: last.x + right, y: last.y + down }));
  const zoomBy = (factor: number): void => setCamera((last) => zoomed(last, factor, 0, 0));
  useEffect(() => {
    const element = ref.current;
    const roll = (event: WheelEvent): void => {
      event.preventDefault();
      const { left, top, width, height } = (element as Element).getBoundingClientRect();
      const [x, y] = [event.clientX - left - width / 2, event.clientY - top - height / 2];
      setCamera((last) => zoomed(last, Math.exp(-event.deltaY / 400), x, y));
    };
    // React's own wheel listener is passive, and so could not keep the page from scrolling.
    element?.addEventListener('wheel', roll, { passive: false });
    return () => element?.removeEventListener('wheel', roll);
  }, []);
  const frame = {
    ref,
    onPointerDown({ clientX, clientY }: PointerEvent): void {
      drag.current = { x: clientX, y: clientY, distance: 0 };
    },
    onPointerMove({ clientX, clientY, buttons, isPrimary }: PointerEvent): void {
      if (buttons !== 1 || !isPrimary) return;
      const [right, down] = [clientX - drag.current.x, clientY - drag.current.y];
      drag.current = { x: clientX, y: clientY, distance: drag.current.distance + Math.hypot(right, down) };
      pan(right, down);
    },
    onClickCapture(event: MouseEvent): void {
      if (event.detail === 0 || drag.current.distance <= SLACK) return;
      event.preventDefault();
      event.stopPropagation();
    },
    onKeyDown(event: KeyboardEvent): void {
      const [step, factor] = [STEPS.get(event.key), FACTORS.get(event.key)];
      if (event.ctrlKey || event.metaKey || event.altKey || !(step || factor)) return;
      event.preventDefault();
      if (step) pan(step[0], step[1]);
      if (factor) zoomBy(factor);
    },
  };
  const transform = `translate(${camera.x}px, ${camera.y}px) scale(${camera.zoom})`;
  return { frame, transform, zoomBy, reset: () => setCamera(START) };
}

/** The point at `x` and `y` from the centre stays where it is. */
function zoomed(camera: typeof START, factor: number, x: number, y: number): typeof START {
  const zoom = Math.min(Math.max(camera.zoom * factor, 0.4), 16);
  const ratio = zoom / camera.zoom;
  return { zoom, x: x - (x - camera.x) * ratio, y: y - (y - camera.y) * ratio };
}
