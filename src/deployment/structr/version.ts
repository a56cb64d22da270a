import type { StructrExport } from './export.ts';

/** What differs between the exports of Structr's releases. */
export interface Dialect {
  /** Such as 603 for 6.3. */
  release: number;
  /** Whether a part without flags takes its parent's, and not those of its page or component. */
  inheritsFromParent: boolean;
  convertsWhole: boolean;
  marksItem: boolean;
  repeaterFallback: 'enclosingItem' | 'sameKey';
  keepsSvgAsText: boolean;
  dropsBlankCustomAttributes: boolean;
  hidesByDetail: boolean;
  /** Whether the `path` of a page is `/<id>`. */
  pathIsId: boolean;
}

/** The names of the file that states the version. The second is the spelling of Structr's manual. */
export const CONFIGURATION_FILES = ['deployment.conf', 'deploy.conf'];

const NEWEST = 603;

/** The dialect of the release that wrote an export. */
export function dialectOf(source: StructrExport): Dialect {
  const { folder } = source.loading;
  const path = CONFIGURATION_FILES.find((name) => folder.has(name));
  const lines = (path && folder.read(path)?.text.matchAll(/^[ \t]*([\w-]+)[ \t]*=(.*)$/gm)) || [];
  const settings = new Map(Array.from(lines, ([, key, value = '']) => [key, value.trim()]));
  // `corbel export` passes older markup on as it is, and says so in a key of its own.
  const version = settings.get('markup-version') ?? settings.get('structr-version') ?? '';
  const [, major, minor = 0] = /^(\d+)(?:\.(\d+))?/.exec(version) ?? [];
  const release = major ? Number(major) * 100 + Number(minor) : path ? NEWEST : releaseByEvidence(source);
  return {
    release,
    inheritsFromParent: settings.get('visibility-flags-relative-to') === 'parent',
    convertsWhole: release < 304,
    marksItem: release >= 500,
    repeaterFallback: release >= 500 ? 'sameKey' : 'enclosingItem',
    keepsSvgAsText: release >= 502,
    dropsBlankCustomAttributes: release < 600,
    hidesByDetail: release < 600,
    pathIsId: release >= 602,
  };
}

/** An export without the file is older than 3.5, unless it has what only later releases write. */
function releaseByEvidence(source: StructrExport): number {
  const { folder } = source.loading;
  if (folder.has('page-paths.json') || folder.has('security/schema-grants.json')) return 600;
  if (folder.has('events') || folder.has('security/cors-settings.json')) return 500;
  const hasInlineMail = source.list('mail-templates.json').some((entry) => entry.get('text').text);
  return hasInlineMail ? 303 : 304;
}
