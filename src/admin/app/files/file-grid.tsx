import { Check, ChevronRight, File, Folder, Lock, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as Pressable } from 'react-aria-components';
import type { FileEntry, Visibility } from '../../wire/files.ts';
import { Button } from '../kit/button.tsx';
import './files.css';

/** What each visibility is called. */
export const VISIBILITIES: Record<Visibility, string> = {
  public: 'Everyone',
  members: 'Signed-in users',
  private: 'Only those with access',
};

/** Such as `1.2 MB`. */
export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** An image's picture, or the icon of a file or folder. */
export function FilePicture({ entry }: { entry: FileEntry }) {
  if (entry.preview) return <img src={entry.preview} alt="" loading="lazy" draggable={false} />;
  return entry.isFolder ? <Folder className="files-folder" /> : <File />;
}

interface GridProps {
  entries: FileEntry[];
  onOpen(entry: FileEntry): void;
  /** Makes the files toggles, of which these ids are on. */
  ticked?: string[];
  taken?: string[];
  menuOf?(entry: FileEntry): ReactNode;
}

/** Files and folders as tiles. */
export function FileGrid({ entries, onOpen, ticked, taken = [], menuOf }: GridProps) {
  return (
    <ul className="files-grid">
      {entries.map((entry) => (
        <li key={entry.id}>
          <Pressable
            className="files-tile"
            isDisabled={taken.includes(entry.id)}
            aria-pressed={entry.isFolder ? undefined : ticked?.includes(entry.id)}
            onPress={() => onOpen(entry)}
          >
            <span className="files-picture">
              <FilePicture entry={entry} />
              {[...(ticked ?? []), ...taken].includes(entry.id) && <Check className="files-tick" />}
            </span>
            <span className="truncate">{entry.name}</span>
            <small className="muted row tight">
              {entry.size === null ? 'Folder' : formatSize(entry.size)}
              <Restriction visibility={entry.visibility} />
            </small>
          </Pressable>
          {menuOf?.(entry)}
        </li>
      ))}
    </ul>
  );
}

function Restriction({ visibility }: { visibility: Visibility }) {
  if (visibility === 'public') return null;
  const Icon = visibility === 'members' ? Users : Lock;
  return <Icon role="img" aria-label={VISIBILITIES[visibility]} />;
}

/** The folders that lead to a path, each with its own path. The top comes first. */
export function trailOf(path: string): { name: string; path: string }[] {
  const names = path.split('/').filter(Boolean);
  return ['Files', ...names].map((name, depth) => ({ name, path: `/${names.slice(0, depth).join('/')}` }));
}

/** Buttons that lead up from a folder. */
export function Trail({ path, onOpen }: { path: string; onOpen(path: string): void }) {
  return (
    <nav aria-label="Folder" className="row tight">
      {trailOf(path).map((step) => (
        <span key={step.path} className="row tight">
          {step.path !== '/' && <ChevronRight />}
          <Button variant="quiet" size="small" onPress={() => onOpen(step.path)}>
            {step.name}
          </Button>
        </span>
      ))}
    </nav>
  );
}
