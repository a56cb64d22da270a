import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

interface TabsProps {
  label: string;
  tabs: { id: string; label: ReactNode; content: ReactNode }[];
  /** Without it, the tabs keep their own state. */
  selected?: string;
  onSelect?(id: string): void;
}

/** Tabs. Only the selected one's content is mounted. */
export function Tabs({ label, tabs, selected, onSelect }: TabsProps) {
  return (
    <Aria.Tabs className="tabs" selectedKey={selected} onSelectionChange={(id) => onSelect?.(String(id))}>
      <Aria.TabList aria-label={label} className="tab-list">
        {tabs.map((tab) => (
          <Aria.Tab key={tab.id} id={tab.id} className="tab">
            {tab.label}
          </Aria.Tab>
        ))}
      </Aria.TabList>
      {tabs.map((tab) => (
        <Aria.TabPanel key={tab.id} id={tab.id} className="tab-panel">
          {tab.content}
        </Aria.TabPanel>
      ))}
    </Aria.Tabs>
  );
}
