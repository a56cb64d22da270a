import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { foldersAbove, staysBelow } from '../../deployment/structr/paths.ts';
import { fold } from '../../formats/file-names.ts';
import { FileContent } from '../../graph/files.ts';
import { CorbelError, messageOf } from '../../problems/error.ts';
import { below, bytesOf, type Files, writeAll } from './output.ts';

const MEGABYTE = 2 ** 20;

/** What an archive may hold. The ratio counts once the unpacked whole is above `ratioFrom`. */
export const ZIP_LIMITS = {
  entries: 50_000,
  fileSize: 512 * MEGABYTE,
  totalSize: 2048 * MEGABYTE,
  ratio: 200,
  ratioFrom: 16 * MEGABYTE,
};

const [KIND, FILE, FOLDER] = [0o170000, 0o100000, 0o040000];

/** Unpacks an archive into an empty folder, once all of its entries have been found harmless. */
export async function unpackZip(path: string, folder: string): Promise<void> {
  const { default: yauzl } = await import('yauzl');
  let zip: ZipFile | undefined;
  try {
    zip = await new Promise<ZipFile>((resolve, reject) => {
      yauzl.open(path, { autoClose: false }, (error, opened) => (error ? reject(error) : resolve(opened)));
    });
    const entries = await entriesOf(zip);
    checkNames(entries);
    checkSizes(entries, zip.fileSize);
    for (const entry of entries.filter(({ fileName }) => !fileName.endsWith('/'))) {
      const content = new FileContent(await read(zip, entry));
      writeAll(below(folder, new Map([[entry.fileName, content]])));
    }
  } catch (cause) {
    throw new CorbelError('bad-zip', `"${path}" cannot be unpacked: ${messageOf(cause)}`, {
      hint: 'Make the archive anew, or unpack it yourself if you trust it, and import the folder.',
      cause,
    });
  } finally {
    zip?.close();
  }
}

/** The bytes of an archive of some files. */
export async function packZip(files: Files): Promise<Buffer> {
  const { default: yazl } = await import('yazl');
  const zip = new yazl.ZipFile();
  for (const [path, content] of files) zip.addBuffer(bytesOf(content), path, { mode: FILE | 0o644 });
  zip.end();
  return buffer(zip.outputStream);
}

function entriesOf(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on('error', reject).on('end', () => resolve(entries));
    zip.on('entry', (entry) => entries.push(entry));
    if (zip.entryCount <= ZIP_LIMITS.entries) return;
    reject(new Error(`it has ${zip.entryCount} entries, and the limit is ${ZIP_LIMITS.entries}`));
  });
}

function checkNames(entries: Entry[]): void {
  const spellings = new Map<string, string>();
  const claim = (name: string, isFolder: boolean): void => {
    const [key, spelling] = [name.split('/').map(fold).join('/'), isFolder ? `${name}/` : name];
    const other = spellings.get(key);
    if (other === spelling && !isFolder) throw new Error(`it holds "${name}" twice`);
    if (other && other !== spelling) throw new Error(`"${other}" and "${spelling}" would be the same file`);
    spellings.set(key, spelling);
  };
  for (const { fileName, externalFileAttributes } of entries) {
    const name = fileName.replace(/^(\.\/)+|\/$/g, '');
    if (![0, FILE, FOLDER].includes((externalFileAttributes >>> 16) & KIND))
      throw new Error(`"${name}" is a link or a device, and no plain file`);
    if (name === '' && fileName.endsWith('/')) continue;
    if (!staysBelow(name)) throw new Error(`${JSON.stringify(fileName)} is no path inside the archive`);
    for (const above of foldersAbove(name)) claim(above, true);
    claim(name, fileName.endsWith('/'));
  }
}

/** The library refuses an entry that is longer than it says, so the stated sizes can be relied on. */
function checkSizes(entries: Entry[], packedSize: number): void {
  const { fileSize, totalSize, ratio, ratioFrom } = ZIP_LIMITS;
  const large = entries.find(({ uncompressedSize }) => uncompressedSize > fileSize);
  const total = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
  if (large) throw new Error(`"${large.fileName}" is larger than the limit of ${fileSize / MEGABYTE} MiB`);
  if (total > totalSize) throw new Error(`it unpacks to more than the limit of ${totalSize / MEGABYTE} MiB`);
  if (total > Math.max(ratioFrom, packedSize * ratio))
    throw new Error(`it unpacks to more than ${ratio} times its size`);
}

async function read(zip: ZipFile, entry: Entry): Promise<Buffer> {
  if (entry.isEncrypted()) throw new Error(`"${entry.fileName}" is encrypted`);
  const bytes = await new Promise<Buffer>((resolve, reject) => {
    zip.openReadStream(entry, (error, stream) => {
      if (error) return reject(error);
      const chunks: Buffer[] = [];
      stream.on('data', (chunk) => chunks.push(chunk));
      stream.on('error', reject).on('end', () => resolve(Buffer.concat(chunks)));
    });
  });
  if (crc32(bytes) !== entry.crc32) throw new Error(`"${entry.fileName}" is damaged`);
  return bytes;
}
