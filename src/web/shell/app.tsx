import { lazy, type ReactNode, Suspense, useEffect, useRef } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { ComparePage } from '../compare/compare-page.js';
import { RunPage } from '../run/run-page.js';
import { RunsPage } from '../run/run-list.js';
import { ScenarioPage } from '../scenario/scenario-page.js';
import { ScenariosPage } from '../scenarios/scenarios-page.js';
import { StudiesPage } from '../studies/study-list.js';
import { StudyPage } from '../studies/study-page.js';
import { Tabs } from '../ui/layout.js';
import { Loading, NotFound } from '../ui/states.js';
import { Account } from './account.js';
import { FaultBoundary } from './fault-boundary.js';
import logo from './logo.svg';

const ManualPage = lazy(() => import('../manual/manual-page.js'));

const SECTIONS = [
  { id: 'scenarios', label: 'Scenarios', href: '/' },
  { id: 'runs', label: 'Runs', href: '/runs' },
  { id: 'compare', label: 'Compare', href: '/compare' },
  { id: 'studies', label: 'Studies', href: '/studies' },
  { id: 'manual', label: 'Manual', href: '/manual' },
];

/** src/server/http/page.ts must serve every path that is routed here. */
function Views(): ReactNode {
  return (
    <Switch>
      <Route path="/" component={ScenariosPage} />
      <Route path="/scenarios" component={ScenariosPage} />
      <Route<{ id: string; tab?: string; table?: string }> path="/scenarios/:id/:tab?/:table?">
        {(parameters) => <ScenarioPage {...parameters} />}
      </Route>
      <Route path="/runs" component={RunsPage} />
      <Route path="/runs/:id/:tab?">{(parameters) => <RunPage {...parameters} />}</Route>
      <Route path="/compare" component={ComparePage} />
      <Route path="/studies" component={StudiesPage} />
      <Route path="/studies/:id">{({ id }) => <StudyPage id={id} />}</Route>
      <Route path="/manual/:page?">{({ page }) => <ManualPage page={page} />}</Route>
      <Route>
        <NotFound what="page" />
      </Route>
    </Switch>
  );
}

export function App(): ReactNode {
  const [, section, id = ''] = useLocation()[0].split('/');
  const subject = `${section}/${id}`;
  const main = useRef<HTMLElement>(null);
  // A new subject starts at the top, for the eye and for the keyboard. A change of tab does not.
  useEffect(() => {
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [subject]);
  return (
    <>
      <header className="top-bar">
        <Link href="/" className="brand">
          <img src={logo} alt="" width={26} height={26} /> Larder
        </Link>
        <Tabs label="Sections" look="pills" tabs={SECTIONS} current={section || 'scenarios'} />
        <a className="button quiet" href="graphiql">
          API explorer
        </a>
        <Account />
      </header>
      <main ref={main} className="page stack" tabIndex={-1}>
        <FaultBoundary key={subject}>
          <Suspense fallback={<Loading />}>
            <Views />
          </Suspense>
        </FaultBoundary>
      </main>
    </>
  );
}
