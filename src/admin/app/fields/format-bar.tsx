import type { LucideIcon } from 'lucide-react';
import { Toolbar } from 'react-aria-components';
import { IconButton } from '../kit/button.tsx';

/** A button above a text. `key` is its shortcut with Ctrl or Cmd. */
export interface Tool {
  label: string;
  icon: LucideIcon;
  key?: string;
}

const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

/** The formatting buttons of a text. They are one stop for Tab, and the arrow keys move among them. */
export function FormatBar<Each extends Tool>(props: {
  label: string;
  tools: Each[];
  onUse(tool: Each): void;
}) {
  return (
    <Toolbar aria-label={`Formatting of ${props.label}`} className="form-format-bar">
      {props.tools.map((tool) => (
        <IconButton
          key={tool.label}
          size="small"
          icon={tool.icon}
          label={tool.key ? `${tool.label} (${MODIFIER}${tool.key.toUpperCase()})` : tool.label}
          preventFocusOnPress
          onPress={() => props.onUse(tool)}
        />
      ))}
    </Toolbar>
  );
}
