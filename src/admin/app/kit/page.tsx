import { ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useSession } from '../client/session.ts';
import { classes, Link } from './button.tsx';

interface PageProps {
  title: string;
  /** The screens above this one. */
  crumbs?: { label: string; href: string }[];
  /** Stands beside the title, such as a badge. */
  status?: ReactNode;
  actions?: ReactNode;
  /** `narrow` suits a form. `full` has no padding and fills the window, for panes that scroll by themselves. */
  width?: 'narrow' | 'wide' | 'full';
  children: ReactNode;
}

/** The frame of every screen: its heading and actions, which stay in view, and the tab's title. */
export function Page({ title, crumbs = [], status, actions, width = 'wide', children }: PageProps) {
  const site = useSession().site.title;
  useEffect(() => {
    document.title = `${title} · ${site}`;
  }, [title, site]);
  return (
    <div className={classes('page', width)}>
      <div className="page-header">
        <div className="page-title">
          {crumbs.map(({ label, href }) => (
            <span key={href} className="crumb">
              <Link href={href}>{label}</Link>
              <ChevronRight />
            </span>
          ))}
          <h1>{title}</h1>
          {status}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      <div className="page-body">{children}</div>
    </div>
  );
}

/** A titled part of a page. */
export function Section({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section className="section">
      <div className="section-header">
        <h2>{title}</h2>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
