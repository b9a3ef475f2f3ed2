/** What stands in for content that is on its way, missing or refused. */
import type { UseQueryResult } from '@tanstack/react-query';
import {
  CircleAlert,
  CloudOff,
  Info,
  LoaderCircle,
  type LucideIcon,
  SearchX,
  TriangleAlert,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { problemsOf } from '../api/client.js';
import { inPlainWords } from '../tables/fields.js';
import { Button, LinkButton } from './button.js';
import { whole } from './format.js';

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** It stands in for a whole view, and so for its main heading. */
  isView?: boolean;
  action?: ReactNode;
  children?: ReactNode;
}

export function Empty({ icon: Icon, title, isView, action, children }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      <Icon />
      {isView ? <h1>{title}</h1> : <h2>{title}</h2>}
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function NotFound({ what }: { what: string }): ReactNode {
  return (
    <Empty
      isView
      icon={SearchX}
      title={`There is no such ${what}`}
      action={<LinkButton href="/">See all scenarios</LinkButton>}
    >
      <title>Not found · Larder</title>
      It may have been deleted, or the address may be incomplete.
    </Empty>
  );
}

export function Loading({ children = 'Loading…' }: { children?: ReactNode }): ReactNode {
  return (
    <div className="loading" role="status">
      <LoaderCircle className="spinning" /> {children}
    </div>
  );
}

interface LoadedProps<Data> {
  query: Pick<UseQueryResult<Data>, 'data' | 'error' | 'isFetching'> & { refetch(): unknown };
  children(data: Data): ReactNode;
}

/** Data that was read once stays on screen, even if reading it again fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Loading />;
  const retry = (
    <Button isBusy={query.isFetching} onClick={() => query.refetch()}>
      Try again
    </Button>
  );
  return (
    <div role="alert">
      <Empty icon={CloudOff} title="This could not be loaded" action={retry}>
        {query.error.message}
      </Empty>
    </div>
  );
}

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  tone: keyof typeof ICONS;
  title?: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone, title, action, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon />
      <div>
        {title && <strong>{title}</strong>}
        {children}
      </div>
      {action}
    </div>
  );
}

/** A long list shows its start, and the rest on request. */
export function Messages({
  messages,
  firstCount = 3,
}: {
  messages: string[];
  firstCount?: number;
}): ReactNode {
  if (messages.length === 1) return <p>{inPlainWords(messages[0])}</p>;
  const list = (some: string[]): ReactNode => (
    <ul className="messages" tabIndex={some.length > 6 ? 0 : undefined}>
      {some.map((message, index) => (
        <li key={index}>{inPlainWords(message)}</li>
      ))}
    </ul>
  );
  if (messages.length <= firstCount + 1) return list(messages);
  return (
    <>
      {list(messages.slice(0, firstCount))}
      <details>
        <summary>{whole(messages.length - firstCount)} more</summary>
        {list(messages.slice(firstCount))}
      </details>
    </>
  );
}

export function ErrorNotice({ error, action }: { error?: Error | null; action?: ReactNode }): ReactNode {
  if (!error) return null;
  const problems = problemsOf(error);
  return (
    <Notice tone="error" action={action}>
      <Messages messages={(problems.length > 0 ? problems : [error]).map(({ message }) => message)} />
    </Notice>
  );
}
