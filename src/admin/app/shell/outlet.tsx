import { Compass, Lock } from 'lucide-react';
import { Component, type ReactNode, Suspense } from 'react';
import { matchPath, usePlace } from '../client/router.ts';
import { useSession } from '../client/session.ts';
import { LinkButton } from '../kit/button.tsx';
import { Page } from '../kit/page.tsx';
import { Empty, ErrorState, Spinner } from '../kit/states.tsx';
import { SCREENS } from '../screens.ts';
import { isFor } from './screen.ts';

/** The screen that the URL names. It starts afresh when a `:name` of its path changes, but not for a `*name`. */
export function Outlet() {
  const { path } = usePlace();
  const session = useSession();
  const screen = SCREENS.find((each) => matchPath(each.path, path));
  if (!screen) return <NotFound />;
  if (!isFor(screen, session)) return <Closed isAdmin={session.user.isAdmin} />;
  const params = matchPath(screen.path, path) ?? {};
  const key = screen.path.replace(/:(\w+)/g, (_all, name: string) => `:${params[name]}`);
  return (
    <Boundary key={key}>
      <Suspense fallback={<Spinner />}>
        <screen.Component params={params} />
      </Suspense>
    </Boundary>
  );
}

function NotFound() {
  return (
    <Page title="Not found">
      <Empty
        icon={Compass}
        title="There is no such page"
        action={<LinkButton href="/home">Go home</LinkButton>}
      />
    </Page>
  );
}

function Closed({ isAdmin }: { isAdmin: boolean }) {
  return (
    <Page title="Not available">
      <Empty
        icon={Lock}
        title={isAdmin ? 'Editing code is off on this server' : 'Your account cannot open this'}
      >
        {isAdmin
          ? 'To switch it on, write "admin: { code: true }" into site.yaml.'
          : 'Ask an admin if you need it.'}
      </Empty>
    </Page>
  );
}

/** Keeps the navigation alive when a screen fails, such as when an update has replaced its file. */
class Boundary extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error };
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <Page title="Something went wrong">
        <ErrorState error={this.state.error} onRetry={() => location.reload()} />
      </Page>
    );
  }
}
