import { ChevronRight, Ellipsis, Share2 } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, type SyntheticEvent, useMemo, useState } from 'react';
import * as Aria from 'react-aria-components';
import { navigate } from '../../client/router.ts';
import { Button, classes } from '../../kit/button.tsx';
import { SearchField } from '../../kit/field.tsx';
import { toggled } from '../edit/sheet.ts';
import { FUNCTIONS, hrefOfPath } from '../paths.ts';
import { useWorkbench } from '../workbench.ts';
import { ContextMenu, keysOf } from './command-menu.tsx';
import { commandsFor } from './commands.tsx';
import { type Branch, leadingTo, outline, search } from './outline.ts';
import './tree.css';

/** A row, and the path that it stands for. */
interface Spot {
  row: Element;
  path: string;
}

/** The types and shared definitions with their members. A row's commands are on its keys and in its menu. */
export function StructureTree() {
  const bench = useWorkbench();
  const all = useMemo(() => outline(bench.structure), [bench.structure]);
  const [text, setText] = useState('');
  const [open, setOpen] = useOpenBranches(all, bench.path, text.trim());
  const [menu, setMenu] = useState<Spot | null>(null);
  const openMenu = (spot: Spot | undefined): boolean => {
    if (!spot || commandsFor(bench, spot.path).length === 0) return false;
    setMenu(spot);
    return true;
  };
  const press = (event: KeyboardEvent): void => {
    const [spot, keys] = [spotOf(event), keysOf(event)];
    const command =
      spot &&
      commandsFor(bench, spot.path)
        .flat()
        .find((each) => each.keys === keys);
    if (keys === 'Shift+F10') openMenu(spot);
    else if (keys === 'Escape' && bench.clip) bench.setClip(null);
    else if (command?.isEnabled) command.run();
    else if (!command) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const act = (id: string): void => {
    if (id.startsWith('#')) setOpen(toggled(open, id, !open.includes(id)));
    else void navigate(hrefOfPath(id));
  };
  const itemsOf = (branches: Branch[]): ReactNode =>
    branches.map((branch) => (
      <Item key={branch.id} branch={branch} onMenu={openMenu}>
        {open.includes(branch.id) && itemsOf(branch.children)}
      </Item>
    ));
  return (
    <>
      <SearchField label="Search the structure" value={text} onChange={setText} />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only listens to the rows of the tree */}
      <div
        className="structure-rows"
        onKeyDownCapture={press}
        onContextMenu={(event) => openMenu(spotOf(event)) && event.preventDefault()}
      >
        <Aria.Tree
          aria-label="Structure"
          expandedKeys={open}
          onExpandedChange={(keys) => setOpen([...keys].map(String))}
          onAction={(key) => act(String(key))}
          renderEmptyState={() => <p className="muted structure-none">Nothing has this name.</p>}
        >
          {itemsOf(text.trim() ? search(all, text.trim()) : all)}
        </Aria.Tree>
      </div>
      {menu && (
        <ContextMenu
          label={`Actions for ${menu.path}`}
          groups={commandsFor(bench, menu.path)}
          row={menu.row}
          onClose={() => setMenu(null)}
        />
      )}
    </>
  );
}

/** Opening a path, or searching, unfolds what leads there. What a search has unfolded ends with it. */
function useOpenBranches(all: Branch[], path: string, text: string): [string[], (ids: string[]) => void] {
  const [browsed, setBrowsed] = useState<{ path?: string; ids: string[] }>({ ids: [] });
  const [found, setFound] = useState({ text: '', ids: [] as string[] });
  if (browsed.path !== path)
    setBrowsed({ path, ids: [...browsed.ids, path, ...leadingTo(all, ({ id }) => id === path)] });
  if (found.text !== text)
    setFound({ text, ids: leadingTo(all, ({ name }) => name.toLowerCase().includes(text.toLowerCase())) });
  if (text) return [found.ids, (ids) => setFound({ text, ids })];
  return [browsed.ids, (ids) => setBrowsed({ path, ids })];
}

function spotOf({ target }: Pick<SyntheticEvent, 'target'>): Spot | undefined {
  const row = (target as Element).closest('[data-path]');
  return row ? { row, path: row.getAttribute('data-path') ?? '' } : undefined;
}

function Item(props: { branch: Branch; onMenu(spot: Spot | undefined): void; children: ReactNode }) {
  const { id, name, icon: Icon, note, isShared, children } = props.branch;
  const { path, clip, structure } = useWorkbench();
  const hasMenu = !structure.isReadOnly && !id.startsWith('#') && !id.startsWith(FUNCTIONS);
  const taken = clip?.path === id && (clip.op === 'cut' ? 'Cut' : 'Copied');
  return (
    <Aria.TreeItem
      id={id}
      data-path={id}
      textValue={name}
      hasChildItems={children.length > 0}
      className={classes(
        'structure-row',
        id === path && 'current',
        id.startsWith('#') && 'muted',
        taken && 'taken',
      )}
    >
      <Aria.TreeItemContent>
        <Aria.Button slot="chevron" className={classes('structure-chevron', children.length === 0 && 'leaf')}>
          <ChevronRight />
        </Aria.Button>
        <Icon />
        <span className="truncate">{name}</span>
        {isShared && (
          <Share2 className="structure-shared" role="img" aria-label="shared" aria-hidden={false} />
        )}
        <small className="grow truncate muted">{taken || note}</small>
        {hasMenu && (
          <Button
            variant="quiet"
            size="small"
            className="icon-only"
            icon={Ellipsis}
            aria-label={`Actions for ${name}`}
            aria-haspopup="menu"
            onPress={(event) => props.onMenu(spotOf(event))}
          />
        )}
      </Aria.TreeItemContent>
      {props.children}
    </Aria.TreeItem>
  );
}
