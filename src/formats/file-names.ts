const DEVICE_STEM = /(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³]) */.source;

/** Matches the names that Windows keeps for devices, whatever their ending. */
export const DEVICE = new RegExp(`^${DEVICE_STEM}(?:\\.|$)`, 'i');

/** Matches a folded path that holds such a name. */
export const DEVICE_IN_PATH = new RegExp(`(?:^|/)${DEVICE_STEM}(?:[./]|$)`);

/** Matches a name that Windows cannot store as it is spelled. */
export const UNFIT_FOR_WINDOWS = /[\\<>:"|?*\p{Cc}]|[. ]$/u;

const STRAY_NAMES = [
  // macOS
  /\.DS_Store|\._.*|__MACOSX|\.AppleDouble|\.LSOverride|\.localized|Icon\r/,
  /\.Spotlight-V100|\.Trash.*|\.fseventsd|\.TemporaryItems/,
  // Windows and Linux
  /(eh)?Thumbs\.db|desktop\.ini|\$RECYCLE\.BIN|.*:Zone\.Identifier|\.directory|\.nfs[\da-f]+/,
  // Editors and office programs
  /\.#.*|#.*#|~\$.*|\.~lock\..*|.*~|\..*\.sw[a-p]|\.idea|\.vscode|.*___jb_(tmp|old)___/,
  /.*\.(sw[pox]|kate-swp|crswap|bak|tmp|corbel-tmp)/,
  // Version control
  /\.git.*|\.svn|\.hg|.*\.(orig|rej)|.*_(BACKUP|BASE|LOCAL|REMOTE)_\d{3,}\.(md|ya?ml|json|csv|html|css|js)/,
];

/** Matches the names of what editors and systems leave lying around. */
export const STRAY = new RegExp(`^(?:${STRAY_NAMES.map(({ source }) => source).join('|')})$`, 'i');

const NEEDS_FOLDING = /[^\x20-\x7E]|[. ](?:\/|$)/;

/** A path as macOS and Windows compare it: without case, the form of accents, and dots or spaces that end a name. */
export function fold(path: string): string {
  if (!NEEDS_FOLDING.test(path)) return path.toLowerCase();
  // Letter by letter, so that a Greek sigma is the same at the end of a word and inside it.
  const lower = Array.from(path.normalize(), (letter) => letter.toLowerCase()).join('');
  return lower.replaceAll('ς', 'σ').replace(/[. ]+(?=\/|$)/g, '');
}
