import { Download, Upload } from 'lucide-react';
import { FileTrigger } from 'react-aria-components';
import { base64Of } from '../client/base64.ts';
import { Button } from '../kit/button.tsx';
import { formatCount } from '../kit/format.ts';
import { toastError } from '../kit/toast.tsx';
import { type InputProps, useForm } from './form-context.ts';
import { Labelled } from './labelled.tsx';
import { textOf } from './values.ts';

/** Bytes, which come from a file and can be saved as one. */
export function BytesInput(props: InputProps) {
  const { field, path } = props;
  const { change } = useForm();
  const base64 = textOf(props.value);
  const load = (files: FileList | null): void => {
    if (files?.[0]) base64Of(files[0]).then((bytes) => change(path, bytes), toastError);
  };
  return (
    <Labelled {...props}>
      <div className="row">
        <span className="muted">{base64 ? describeBytes(base64) : 'Empty'}</span>
        {!field.isReadOnly && (
          <FileTrigger onSelect={load}>
            <Button size="small" icon={Upload}>
              Load a file
            </Button>
          </FileTrigger>
        )}
        {base64 && (
          <Button size="small" icon={Download} onPress={() => download(field.name, base64)}>
            Download
          </Button>
        )}
        {base64 && !field.isReadOnly && (
          <Button size="small" variant="quiet" onPress={() => change(path, '')}>
            Remove
          </Button>
        )}
      </div>
    </Labelled>
  );
}

/** How many bytes some Base64 stands for. */
export function describeBytes(base64: string): string {
  return formatCount(Math.floor((base64.replace(/=+$/, '').length * 3) / 4), 'byte');
}

function download(name: string, base64: string): void {
  const href = `data:application/octet-stream;base64,${base64}`;
  Object.assign(document.createElement('a'), { href, download: name }).click();
}
