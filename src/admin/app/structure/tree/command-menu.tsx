import { Ellipsis } from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { IconButton } from '../../kit/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../../kit/menu.tsx';
import type { Command } from './commands.tsx';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_NAMES = new Map([
  ['ArrowUp', '↑'],
  ['ArrowDown', '↓'],
  ['Backspace', 'Delete'],
]);

/** A key press as a command's `keys` would name it. Command counts as Ctrl. */
export function keysOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = KEY_NAMES.get(key) ?? (key.length === 1 ? key.toUpperCase() : key);
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

/** A button that opens commands. Without a `trigger` it shows three dots. */
export function CommandMenu(props: { label: string; groups: Command[][]; trigger?: ReactNode }) {
  const { label, groups, trigger = <IconButton label={label} icon={Ellipsis} /> } = props;
  return groups.length > 0 && <Menu trigger={trigger}>{itemsOf(groups, false)}</Menu>;
}

/** Commands with their keys, beside a row of the tree. */
export function ContextMenu(props: { label: string; groups: Command[][]; row: Element; onClose(): void }) {
  const { label, groups, row, onClose } = props;
  return (
    <Aria.Popover
      isOpen
      aria-label={label}
      className="popover"
      placement="bottom start"
      offset={0}
      crossOffset={32}
      triggerRef={{ current: row }}
      onOpenChange={onClose}
    >
      <Aria.Menu aria-label={label} className="menu" autoFocus="first" shouldFocusWrap onClose={onClose}>
        {itemsOf(groups, true)}
      </Aria.Menu>
    </Aria.Popover>
  );
}

function itemsOf(groups: Command[][], withKeys: boolean): ReactNode {
  return groups.map((group, at) => (
    <Fragment key={group[0]?.label}>
      {at > 0 && <MenuSeparator />}
      {group.map(({ label, icon, keys, isEnabled, isDanger, run }) => (
        <MenuItem
          key={label}
          icon={icon}
          shortcut={withKeys ? keys?.replace('Ctrl+', IS_APPLE ? '⌘' : 'Ctrl+') : undefined}
          isDisabled={!isEnabled}
          isDanger={isDanger}
          onAction={run}
        >
          {label}
        </MenuItem>
      ))}
    </Fragment>
  ));
}
