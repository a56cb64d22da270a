import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { createPortal } from 'react-dom';
import { ApiError, messageOf } from '../client/api.ts';
import { Cell, useCell } from '../client/cell.ts';
import { Button } from './button.tsx';

interface Toast {
  id: number;
  text: string;
  isError: boolean;
}

const SHOWN_FOR = 4000;
const MOST = 3;
const toasts = new Cell<Toast[]>([]);
let lastId = 0;

/** Says briefly that something has worked. */
export function toast(text: string): void {
  const id = add(text, false);
  setTimeout(() => dismiss(id), SHOWN_FOR);
}

/** Shows a failure until it is dismissed. */
export function toastError(thrown: unknown): void {
  const hint = thrown instanceof ApiError ? thrown.hint : undefined;
  add(hint ? `${messageOf(thrown)} ${hint}` : messageOf(thrown), true);
}

/** Shows the toasts. The app has one. Its attribute keeps it alive beside an open dialog. */
export function Toasts() {
  const shown = useCell(toasts);
  return createPortal(
    <div className="toasts" aria-live="polite" data-react-aria-top-layer>
      {shown.map(({ id, text, isError }) => (
        <div key={id} className="toast" role={isError ? 'alert' : 'status'}>
          {isError ? <CircleAlert /> : <CircleCheck />}
          <span>{text}</span>
          <Button
            variant="quiet"
            size="small"
            className="icon-only"
            aria-label="Dismiss"
            icon={X}
            onPress={() => dismiss(id)}
          />
        </div>
      ))}
    </div>,
    document.body,
  );
}

function add(text: string, isError: boolean): number {
  const others = toasts.value.filter((each) => each.text !== text);
  toasts.set([...others, { id: ++lastId, text, isError }].slice(-MOST));
  return lastId;
}

function dismiss(id: number): void {
  toasts.set(toasts.value.filter((each) => each.id !== id));
}
