import { ArrowDown, ArrowUp, X } from 'lucide-react';
import { IconButton } from '../kit/button.tsx';

interface RowControlsProps {
  /** What the row is called. */
  name: string;
  index: number;
  count: number;
  mayRemove: boolean;
  onMove(to: number): void;
  onRemove(): void;
}

/** The buttons that move and remove a row. One with nowhere to go stays focusable, so that the focus is not lost. */
export function RowControls({ name, index, count, mayRemove, onMove, onRemove }: RowControlsProps) {
  const mover = (to: number) => {
    const isOff = to < 0 || to >= count;
    return {
      size: 'small',
      className: isOff ? 'form-off' : '',
      'aria-disabled': isOff,
      onPress: () => isOff || onMove(to),
    } as const;
  };
  return (
    <div className="form-row-controls">
      {count > 1 && <IconButton {...mover(index - 1)} icon={ArrowUp} label={`Move ${name} up`} />}
      {count > 1 && <IconButton {...mover(index + 1)} icon={ArrowDown} label={`Move ${name} down`} />}
      {mayRemove && <IconButton size="small" icon={X} label={`Remove ${name}`} onPress={onRemove} />}
    </div>
  );
}

/** A list in which one item has another position. */
export function moved<Item>(items: Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}
