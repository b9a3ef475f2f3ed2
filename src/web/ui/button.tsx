import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'wouter';

interface Look {
  kind?: 'primary' | 'plain' | 'quiet' | 'danger';
  icon?: LucideIcon;
}

type ButtonProps = Look & ComponentProps<'button'> & { isBusy?: boolean };

export function Button({
  kind = 'plain',
  icon: Icon,
  isBusy,
  children,
  onClick,
  ...rest
}: ButtonProps): ReactNode {
  // A busy button is not disabled, since that would drop the keyboard's focus.
  return (
    <button
      type="button"
      className={`button ${kind}`}
      aria-busy={isBusy}
      aria-disabled={isBusy || undefined}
      onClick={isBusy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {isBusy ? <LoaderCircle className="spinning" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, kind = 'quiet', ...rest }: ButtonProps & { label: string }): ReactNode {
  return <Button className={`button ${kind} square`} aria-label={label} title={label} {...rest} />;
}

export function LinkButton({
  kind = 'plain',
  icon: Icon,
  href,
  children,
}: Look & { href: string; children: ReactNode }): ReactNode {
  return (
    <Link className={`button ${kind}`} href={href}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}
