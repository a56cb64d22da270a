import { createFolderPath } from '../../access/folders.ts';
import { updateEntity } from '../../access/write.ts';
import { writeContent } from '../../access/write-value.ts';
import { decodeText, encodeText } from '../../formats/charsets.ts';
import type { Node } from '../../graph/entity.ts';
import { contentOf } from '../../graph/files.ts';
import type { Value } from '../../values/value.ts';
import type { ScriptFunction, Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { atomically } from '../transaction.ts';
import { toNode } from './arguments.ts';

export const filesTopic: Topic = {
  title: 'Files',
  functions: [
    {
      name: 'getContent',
      params: 'file, encoding?',
      summary: 'The stored bytes of a file, or its text if an encoding is given.',
      onNull: 'null',
      run(scope, file, encoding = null) {
        const bytes = contentOf(toNode(file, 'File')).read();
        if (bytes.length === 0) return '';
        return encoding === null ? Uint8Array.from(bytes) : decodeText(bytes, scope.text(encoding));
      },
    },
    contentChange(
      'setContent',
      'Replaces the content of a file with text or bytes.',
      (_file, bytes) => bytes,
    ),
    contentChange('appendContent', 'Adds text or bytes to the end of a file.', (file, bytes) =>
      Buffer.concat([contentOf(file).read(), bytes]),
    ),
    {
      name: 'copyFileContents',
      params: 'from, to',
      returns: 'File',
      summary: 'Gives the second file the content and content type of the first, and gives that second file.',
      onNull: 'usage',
      run(scope, from, to = null) {
        const [source, target] = [toNode(from, 'File'), toNode(to, 'File')];
        atomically(scope, () => {
          writeContent(scope.data, target, contentOf(source).read());
          updateEntity(scope.data, target, new Map([['contentType', source.stored('contentType')]]));
        });
        return target;
      },
    },
    {
      name: 'createFolderPath',
      params: 'path',
      returns: 'Folder',
      summary: 'Makes the folders of a path that are missing, and gives the last one.',
      onNull: 'null',
      run: (scope, path) => atomically(scope, () => createFolderPath(scope.data, scope.text(path))),
    },
  ],
};

function contentChange(
  name: string,
  summary: string,
  change: (file: Node, bytes: Buffer) => Buffer,
): ScriptFunction {
  return {
    name,
    params: 'file, content, encoding?',
    summary,
    onNull: 'null',
    run(scope: Scope, value: Value, content: Value = null, encoding: Value = 'UTF-8') {
      const file = toNode(value, 'File');
      const bytes =
        content instanceof Uint8Array
          ? Buffer.from(content)
          : encodeText(scope.text(content), scope.text(encoding));
      atomically(scope, () => writeContent(scope.data, file, change(file, bytes)));
      return null;
    },
  };
}
