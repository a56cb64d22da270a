import { Upload } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import type { FileEntry } from '../../wire/files.ts';
import { Button, classes } from '../kit/button.tsx';
import { toastError } from '../kit/toast.tsx';
import { type UploadOptions, uploadFile } from './upload-file.ts';

interface Transfer {
  id: number;
  name: string;
  fraction: number;
}

/** The uploads that are under way, and how to start more. */
export interface Uploads {
  transfers: Transfer[];
  start(files: File[]): void;
}

let lastId = 0;

/** Uploads files one after the other. One that fails is reported, and the rest go on. */
export function useUploads(options: UploadOptions, onDone: (added: FileEntry[]) => void): Uploads {
  const [transfers, setTransfers] = useState<Transfer[]>([]);
  const start = async (files: File[]): Promise<void> => {
    const jobs = files.map((file) => ({ file, id: ++lastId, name: file.name, fraction: 0 }));
    setTransfers((all) => [...all, ...jobs]);
    const added: FileEntry[] = [];
    for (const { file, id } of jobs) {
      const onProgress = (fraction: number): void =>
        setTransfers((all) => all.map((each) => (each.id === id ? { ...each, fraction } : each)));
      await uploadFile(file, { ...options, onProgress }).then((entry) => added.push(entry), toastError);
      setTransfers((all) => all.filter((each) => each.id !== id));
    }
    if (added.length > 0) onDone(added);
  };
  return { transfers, start };
}

interface ButtonProps {
  uploads: Uploads;
  variant?: 'primary';
  isSingle?: boolean;
  accept?: string[];
}

/** Opens the system's file chooser. */
export function UploadButton({ uploads, variant, isSingle, accept }: ButtonProps) {
  return (
    <FileTrigger
      allowsMultiple={!isSingle}
      acceptedFileTypes={accept}
      onSelect={(files) => uploads.start([...(files ?? [])])}
    >
      <Button variant={variant} icon={Upload}>
        Upload
      </Button>
    </FileTrigger>
  );
}

/** Takes dropped files, and shows the progress of uploads above its children. */
export function DropArea(props: { uploads: Uploads; isDisabled: boolean; children: ReactNode }) {
  const { uploads, isDisabled, children } = props;
  const [isOver, setOver] = useState(false);
  const drag = (event: DragEvent): void => {
    if (isDisabled || !event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') uploads.start([...event.dataTransfer.files]);
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the upload button does the same from the keyboard
    <div
      className={classes('files-drop', isOver && 'over')}
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
    >
      {uploads.transfers.map(({ id, name, fraction }) => (
        <label key={id} className="files-transfer">
          <span className="truncate">{name}</span>
          <progress value={fraction} />
        </label>
      ))}
      {children}
    </div>
  );
}
