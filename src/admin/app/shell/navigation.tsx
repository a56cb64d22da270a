import { ArrowUpRight, House, Layers, type LucideIcon } from 'lucide-react';
import { BASE } from '../client/api.ts';
import { usePlace } from '../client/router.ts';
import { useSession } from '../client/session.ts';
import { Link } from '../kit/button.tsx';
import { SCREENS } from '../screens.ts';
import { AccountMenu } from './account-menu.tsx';
import { isFor } from './screen.ts';

interface Entry {
  href: string;
  label: string;
  icon: LucideIcon;
}

const SECTIONS = ['Content', 'Site', 'Develop'];

/** The site's name, the types and screens that the user may open, and their account. */
export function Navigation({ onChoose }: { onChoose?(): void }) {
  const session = useSession();
  const path = usePlace().path.replace(/^\/$/, '/home');
  const types = session.types
    .filter(({ isContent }) => isContent)
    .sort((a, b) => a.label.localeCompare(b.label))
    .map(({ name, label }) => ({ href: `/content/${name}`, label, icon: Layers, section: 'Content' }));
  const screens = SCREENS.flatMap((each) =>
    each.nav && isFor(each, session) ? [{ ...each.nav, href: each.path.replace(/\/[:*].*/, '') }] : [],
  );
  const link = ({ href, label, icon: Icon }: Entry) => (
    <Link
      key={href}
      href={href}
      className="nav-link"
      onPress={onChoose}
      aria-current={`${path}/`.startsWith(`${href}/`) ? 'page' : undefined}
    >
      <Icon />
      <span className="truncate">{label}</span>
    </Link>
  );
  return (
    <nav className="navigation" aria-label="Admin">
      <a className="nav-site" href={`${BASE}/`} target="_blank" rel="noreferrer" title="Open the site">
        <Mark />
        <strong className="truncate grow">{session.site.title}</strong>
        <ArrowUpRight />
      </a>
      <div className="nav-links">
        {link({ href: '/home', label: 'Home', icon: House })}
        {SECTIONS.map((section) => {
          const entries = [...types, ...screens].filter((entry) => entry.section === section);
          return (
            entries.length > 0 && (
              <section key={section} aria-label={section}>
                <div className="nav-heading">{section}</div>
                {entries.map(link)}
              </section>
            )
          );
        })}
      </div>
      <AccountMenu />
    </nav>
  );
}

/** Three courses of stone, each jutting out over the one below. */
function Mark() {
  return (
    <svg className="mark" viewBox="0 0 24 24" aria-hidden="true">
      <path d="M6 6h12v4h-4v4h-4v4H6z" />
    </svg>
  );
}
