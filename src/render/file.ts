import { decodeText } from '../formats/charsets.ts';
import { encodingOf } from '../formats/decode.ts';
import type { Node } from '../graph/entity.ts';
import { contentOf, pathOf } from '../graph/files.ts';
import { startOf } from '../problems/problem.ts';
import { fileSnippet, type Snippet } from '../problems/snippet.ts';
import { compileTemplate } from '../script/compile.ts';
import type { Scope } from '../script/scope.ts';
import { finishLinks, renderDocument } from './document.ts';
import type { Place } from './escape/places.ts';
import { compileStrictText } from './parts/strict-text.ts';
import { tolerate } from './rendering.ts';
import { type Render, sequence } from './steps.ts';
import type { LinkFollower } from './urls/links.ts';

/** A file's content type, without parameters. */
export function mediaTypeOfFile(file: Node): string {
  return String(file.stored('contentType') || 'application/octet-stream')
    .replace(/\s*;.*/, '')
    .toLowerCase();
}

/** The text of a file that is not served as it is: a dynamic file, or one whose links need the base. */
export function renderFile(outer: Scope, file: Node, follower?: LinkFollower): string | undefined {
  const mediaType = mediaTypeOfFile(file);
  const scope = outer.with({ self: file });
  if (file.stored('isTemplate') === true) {
    const source = dynamicSource(file);
    return renderDocument(scope, compileFile(scope, file, source), mediaType, source.locate(0), follower);
  }
  if (!scope.engine.settings.base || !['text/css', 'text/html'].includes(mediaType)) return undefined;
  const bytes = contentOf(file).read();
  const text = bytes.toString();
  return Buffer.byteLength(text) === bytes.length ? finishLinks(scope, text, mediaType) : undefined;
}

/** The text of a dynamic file. */
export function dynamicSource(file: Node): Snippet {
  const { file: described } = file.home?.locate() ?? startOf('');
  const path = `files${pathOf(file)}`;
  const shown = described.endsWith(path) ? described : described.replace(/[^/]*$/, () => path);
  const bytes = contentOf(file).read();
  return fileSnippet(shown, decodeText(bytes, encodingOf(bytes)));
}

/** An export's dynamic file escapes nothing, as in Structr. A hand-written one escapes for its content type. */
function compileFile({ engine }: Scope, file: Node, source: Snippet): Render {
  if (file.home?.kind === 'site')
    return sequence(compileStrictText(engine, source, placeOfType(mediaTypeOfFile(file)), file));
  const template = compileTemplate(engine, source, { strict: false });
  return (scope, out) => {
    out.html += tolerate(scope, { strict: false, location: source.locate(0) }, () => template(scope)) ?? '';
  };
}

/** Where the values of a file of this type land. */
export function placeOfType(mediaType: string): Place {
  const kinds = [
    ['html', 'html'],
    ['xml', 'xml'],
    ['json', 'json'],
    ['script', 'script'],
    ['css', 'style'],
  ] as const;
  return { kind: kinds.find(([part]) => mediaType.includes(part))?.[1] ?? 'text' };
}
