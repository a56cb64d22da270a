import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Where this process bundles the app, so that parallel runs do not meet. */
export const BUNDLE_DIR = mkdtempSync(join(tmpdir(), 'corbel-admin-'));
process.once('exit', () => rmSync(BUNDLE_DIR, { recursive: true, force: true }));
let bundling: Promise<void> | undefined;

/** Bundles the app, once. */
export function bundle() {
  bundling ??= import('../../scripts/bundle-admin.js').then(({ bundleAdmin }) => bundleAdmin(BUNDLE_DIR));
  return bundling;
}
