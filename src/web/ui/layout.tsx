import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode, useId } from 'react';
import { Link } from 'wouter';

interface HeaderProps {
  title: string;
  trail?: [label: string, href: string][];
  badge?: ReactNode;
  subtitle?: ReactNode;
  children?: ReactNode;
}

/** A view's heading, with its actions as children. It also names the browser's tab. */
export function PageHeader({ title, trail, badge, subtitle, children }: HeaderProps): ReactNode {
  return (
    <header className="page-header">
      <title>{`${title} · Larder`}</title>
      <div className="page-heading">
        {trail && (
          <nav className="trail" aria-label="Breadcrumb">
            {trail.map(([label, href], index) => (
              <Fragment key={href}>
                {index > 0 && <ChevronRight />}
                <Link href={href}>{label}</Link>
              </Fragment>
            ))}
          </nav>
        )}
        <div className="row">
          <h1>{title}</h1>
          {badge}
        </div>
        {subtitle && <p className="muted">{subtitle}</p>}
      </div>
      <div className="row">{children}</div>
    </header>
  );
}

interface CardProps {
  title?: string;
  note?: ReactNode;
  actions?: ReactNode;
  /** The content reaches the card's edges, as a table or a map does. */
  isFlush?: boolean;
  children: ReactNode;
}

export function Card({ title, note, actions, isFlush, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={title && id}>
      {title && (
        <header>
          <div>
            <h2 id={id}>{title}</h2>
            {note && <p className="note">{note}</p>}
          </div>
          {actions && <div className="row">{actions}</div>}
        </header>
      )}
      <div className={isFlush ? 'card-body flush' : 'card-body'}>{children}</div>
    </section>
  );
}

interface TabsProps {
  label: string;
  current: string;
  tabs: { id: string; label: string; href: string; count?: string }[];
  look?: 'tabs' | 'pills';
}

/** Each tab is a link, so that it has a URL of its own. */
export function Tabs({ label, current, tabs, look = 'tabs' }: TabsProps): ReactNode {
  return (
    <nav className={look} aria-label={label}>
      {tabs.map((tab) => (
        <Link key={tab.id} href={tab.href} aria-current={tab.id === current ? 'page' : undefined}>
          {tab.label} {tab.count && <span className="count">{tab.count}</span>}
        </Link>
      ))}
    </nav>
  );
}

export function Figures({ items }: { items: [label: string, value: string, note?: ReactNode][] }): ReactNode {
  return (
    <div className="figures">
      {items.map(([label, value, note]) => (
        <div key={label} role="group" aria-label={label}>
          <dl>
            <dt>{label}</dt>
            <dd className="value">{value}</dd>
            <dd className="note">{note}</dd>
          </dl>
        </div>
      ))}
    </div>
  );
}

export type Fact = [label: string, value: string];

export function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([label, value], index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
