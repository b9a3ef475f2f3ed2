import type { ReactNode } from 'react';
import type { Terms } from '../answer/terms.js';
import type { Network } from '../api/network.js';
import { Card, Tabs } from '../ui/layout.js';
import { NotFound } from '../ui/states.js';
import type { Course } from './events.js';
import { MoveTable } from './moves.js';
import { AssignmentTable, DcTable, hasZones, PolicyTable, RoomTable, UnservedTable } from './plan-tables.js';
import { Search } from './search.js';
import { SimulationCard } from './simulation.js';
import type { Solved } from './use-run.js';

interface Props {
  run: Solved;
  network: Network;
  terms: Terms;
  course: Course;
  colours?: Map<string, string>;
  tab?: string;
}

export function PlanTabs({ run, network, terms, course, colours, tab = 'dcs' }: Props): ReactNode {
  const { id, plan, baseline } = run;
  const card = (table: ReactNode): ReactNode => <Card isFlush>{table}</Card>;
  const all: [key: string, label: string, content: ReactNode][] = [
    ['dcs', 'DCs and capacity', card(<DcTable plan={plan} colours={colours} />)],
    ['rooms', 'Rooms', hasZones(plan) && card(<RoomTable plan={plan} />)],
    ['policies', 'Stock policies', card(<PolicyTable plan={plan} />)],
    [
      'assignments',
      'Assignments',
      card(<AssignmentTable runId={id} plan={plan} distanceUnit={network.distanceUnit} />),
    ],
    ['moves', 'Moves', baseline && card(<MoveTable run={run} network={network} />)],
    ['unserved', 'Unserved', plan.unserved.length > 0 && card(<UnservedTable plan={plan} />)],
    ['simulation', 'Simulation', <SimulationCard run={run} terms={terms} />],
    ['search', 'Search', <Search run={run} course={course} />],
  ];
  const tabs = all.filter(([, , content]) => content);
  return (
    <>
      <h2 className="section-title">The plan in detail</h2>
      <Tabs
        label="Plan"
        current={tab}
        tabs={tabs.map(([key, label]) => ({ id: key, label, href: `/runs/${id}/${key}${location.search}` }))}
      />
      {tabs.find(([key]) => key === tab)?.[2] ?? card(<NotFound what="page" />)}
    </>
  );
}
