import type { FileEntry } from '../../wire/files.ts';
import { ApiError, apiUrl, renewSession } from '../client/api.ts';

export interface UploadOptions {
  /** A folder's path. Default: where the site has its images. */
  folder?: string;
  /** File or a subtype. Default: Image for an image, else File. */
  type?: string;
  /** Gets a number from 0 to 1. */
  onProgress?(fraction: number): void;
}

/** Adds a file to the site. Throws an `ApiError` if the server refuses it. */
export async function uploadFile(file: File, options: UploadOptions = {}): Promise<FileEntry> {
  let answer = await send(file, options);
  if (answer.status === 401 && (await renewSession())) answer = await send(file, options);
  if (answer.status === 200) return answer.response;
  const unsent = {
    message: `"${file.name}" did not reach the server`,
    hint: 'Check its size and your connection.',
  };
  throw new ApiError(answer.status, answer.response ?? unsent);
}

/** `fetch` tells nothing of an upload's progress. */
function send(file: File, { folder, type, onProgress }: UploadOptions): Promise<XMLHttpRequest> {
  const form = new FormData();
  if (folder !== undefined) form.set('folder', folder);
  if (type !== undefined) form.set('type', type);
  form.set('file', file);
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('POST', apiUrl('files'));
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(total ? loaded / total : 0);
    request.onloadend = () => resolve(request);
    request.send(form);
  });
}
