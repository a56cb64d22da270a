import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from 'lucide-react';
import { IconButton } from './button.tsx';
import { formatCount } from './format.ts';

interface PagerProps {
  /** From 1. */
  page: number;
  size: number;
  total: number;
  onPage(page: number): void;
}

/** Says which part of a list shows, and turns its pages. */
export function Pager({ page, size, total, onPage }: PagerProps) {
  const last = Math.max(Math.ceil(total / size), 1);
  const range = `${formatCount((page - 1) * size + 1)}–${formatCount(Math.min(page * size, total))}`;
  const turn = (to: number) => ({
    isDisabled: to === page || to < 1 || to > last,
    onPress: () => onPage(to),
  });
  return (
    <div className="pager">
      <span role="status">{last > 1 ? `${range} of ${formatCount(total)}` : formatCount(total, 'item')}</span>
      {last > 1 && (
        <span className="row tight">
          <IconButton label="First page" icon={ChevronsLeft} {...turn(1)} />
          <IconButton label="Previous page" icon={ChevronLeft} {...turn(page - 1)} />
          <IconButton label="Next page" icon={ChevronRight} {...turn(page + 1)} />
          <IconButton label="Last page" icon={ChevronsRight} {...turn(last)} />
        </span>
      )}
    </div>
  );
}
