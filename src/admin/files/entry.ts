import { ledgerOf } from '../../deployment/content/ledger.ts';
import { Node } from '../../graph/entity.ts';
import { isSafeToPublish } from '../../media/uploads.ts';
import { CorbelError } from '../../problems/error.ts';
import { urlOf } from '../../render/urls/url-of.ts';
import { isA } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import type { Scope } from '../../script/scope.ts';
import { toNumber, type Value } from '../../values/value.ts';
import { summarize } from '../summary.ts';
import { rightsOn } from '../type-rights.ts';
import type { FileEntry, Visibility } from '../wire/files.ts';

/** A file or folder as the viewer sees it. */
export function describeFile(scope: Scope, node: Node): FileEntry {
  const { data } = scope;
  const read = (key: string): Value => readSound(scope, node, key);
  const amount = (key: string): number | null => (read(key) === null ? null : (toNumber(read(key)) ?? null));
  const isFolder = isA(node.type, 'Folder');
  const isImage = isA(node.type, 'Image');
  const preview = isImage ? (read('tnMid') ?? node) : null;
  const gate = rightsOn(data, node.type);
  return {
    ...summarize(scope, node),
    name: String(read('name') ?? ''),
    path: String(read('path') ?? ''),
    isFolder,
    url: isFolder ? null : urlOf(scope, node),
    preview: preview instanceof Node ? urlOf(scope, preview) : null,
    size: amount('size'),
    contentType: isFolder ? null : String(read('contentType') ?? ''),
    width: amount('width'),
    height: amount('height'),
    alt: isImage && !data.hides(node, 'alt') ? altOf(scope, node) : null,
    visibility: visibilityOf(node),
    isStored: !ledgerOf(data.graph).places.has(node) && node.home?.kind !== 'export',
    isWithheld: !isFolder && !isSafeToPublish(node),
    may: {
      write: gate.write && data.allows(node, 'write'),
      delete: gate.delete && data.allows(node, 'delete'),
      share: gate.write && data.allows(node, 'write') && data.allows(node, 'accessControl'),
    },
  };
}

/** Who sees a node by its flags. */
export function visibilityOf(node: Node): Visibility {
  if (node.stored('visibleToPublicUsers') === true) return 'public';
  return node.stored('visibleToAuthenticatedUsers') === true ? 'members' : 'private';
}

function altOf({ engine }: Scope, image: Node): Record<string, string> {
  const alt = image.stored('alt');
  const texts =
    alt instanceof Translations ? [...alt.byLocale] : [[engine.settings.locales[0], alt] as const];
  return Object.fromEntries(texts.map(([locale, text]) => [locale, String(text ?? '')]));
}

/** A damaged image has no size, but must still be listed, so that it can be deleted. */
function readSound({ data }: Scope, node: Node, key: string): Value {
  try {
    return data.read(node, key);
  } catch (thrown) {
    if (thrown instanceof CorbelError) return null;
    throw thrown;
  }
}
