import { Check, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { classes } from './button.tsx';

export { MenuSection, Separator as MenuSeparator } from 'react-aria-components';

interface MenuProps extends Omit<Aria.MenuProps<object>, 'className'> {
  /** A `Button` or `IconButton`, which also names the menu. */
  trigger: ReactNode;
  placement?: Aria.PopoverProps['placement'];
}

/** A button that opens a list of `MenuItem`s. */
export function Menu({ trigger, placement = 'bottom end', ...props }: MenuProps) {
  return (
    <Aria.MenuTrigger>
      {trigger}
      <Aria.Popover className="popover" placement={placement} offset={4}>
        <Aria.Menu {...props} className="menu" />
      </Aria.Popover>
    </Aria.MenuTrigger>
  );
}

interface ItemProps extends Omit<Aria.MenuItemProps, 'className' | 'children'> {
  icon?: LucideIcon;
  shortcut?: string;
  isDanger?: boolean;
  children: string;
}

/** An entry of a menu, with `onAction` or `href`. */
export function MenuItem({ icon: Icon, shortcut, isDanger, children, ...props }: ItemProps) {
  return (
    <Aria.MenuItem textValue={children} {...props} className={classes('menu-item', isDanger && 'danger')}>
      {({ isSelected }) => (
        <>
          {Icon && <Icon />}
          <Aria.Text slot="label">{children}</Aria.Text>
          {shortcut && <Aria.Keyboard data-keys={shortcut} />}
          {isSelected && <Check />}
        </>
      )}
    </Aria.MenuItem>
  );
}
