import { apiUrl } from '../client/api.ts';

/** A mail's HTML, from a path below `/admin/api/`. */
export function MailFrame({ path }: { path: string }) {
  // A new element for each address, as changing `src` would add to the browser's history.
  return <iframe key={path} className="source-frame" title="Mail" sandbox="" src={apiUrl(path)} />;
}
