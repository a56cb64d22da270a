import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

export { Link } from 'react-aria-components';

interface Look {
  /** Default `plain`. A screen has at most one `primary`. */
  variant?: 'primary' | 'plain' | 'quiet' | 'danger';
  size?: 'small';
  icon?: LucideIcon;
  className?: string;
  children?: ReactNode;
}

type ButtonProps = Omit<Aria.ButtonProps, 'className' | 'children'> & Look;

/** A button. It takes `onPress`, `isDisabled` and `isPending`. */
export function Button({ variant, size, icon: Icon, className, children, isPending, ...props }: ButtonProps) {
  // react-aria's own pending state leaves an announcement behind that names nothing once the button is gone.
  const waiting = isPending && ({ type: 'button', onPress: undefined, 'aria-disabled': true } as const);
  return (
    <Aria.Button
      {...props}
      {...waiting}
      className={classes('button', variant, size, isPending && 'pending', className)}
    >
      {isPending ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </Aria.Button>
  );
}

/** A button with only an icon. Its label shows as a tooltip. */
export function IconButton({
  label,
  className,
  ...props
}: ButtonProps & { label: string; icon: LucideIcon }) {
  return (
    <Aria.TooltipTrigger delay={500}>
      <Button variant="quiet" aria-label={label} {...props} className={classes('icon-only', className)} />
      <Aria.Tooltip className="tooltip" offset={6}>
        {label}
      </Aria.Tooltip>
    </Aria.TooltipTrigger>
  );
}

/** A link to a path of the app that looks like a button. */
export function LinkButton(props: Omit<Aria.LinkProps, 'className' | 'children'> & Look) {
  const { variant, size, icon: Icon, className, children, ...rest } = props;
  return (
    <Aria.Link {...rest} className={classes('button', variant, size, className)}>
      {Icon && <Icon />}
      {children}
    </Aria.Link>
  );
}

/** Class names, without those that are switched off. */
export function classes(...names: (string | false | null | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}
