import { ArrowLeftRight, GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { isSolved, type Run, useRun } from '../run/use-run.js';
import { IconButton } from '../ui/button.js';
import { useParameter } from '../ui/hooks.js';
import { type Option, SelectField } from '../ui/inputs.js';
import { Card, PageHeader } from '../ui/layout.js';
import { DownloadMenu } from '../ui/menu.js';
import { Empty, ErrorNotice, Loaded, NotFound } from '../ui/states.js';
import { useChoices } from './choices.js';
import { Comparison } from './comparison.js';

function Runs(ids: { before: string; after: string }): ReactNode {
  const [first, second] = [useRun(ids.before), useRun(ids.after)];
  const show = (before: Run | null, after: Run | null): ReactNode => {
    if (!before || !after) return <NotFound what="run" />;
    if (isSolved(before) && isSolved(after)) return <Comparison before={before} after={after} />;
    return <Empty icon={GitCompareArrows} title="One of these runs has no plan to compare" />;
  };
  return (
    <Loaded query={first}>
      {(before) => <Loaded query={second}>{(after) => show(before, after)}</Loaded>}
    </Loaded>
  );
}

export function ComparePage(): ReactNode {
  const [, navigate] = useLocation();
  const [before, setBefore] = useParameter('before');
  const [after, setAfter] = useParameter('after');
  const { options, isLoaded, error } = useChoices();
  // Old runs are not listed, but a link can lead here with one.
  const optionsWith = (id: string): Option[] =>
    options.some(([other]) => other === id)
      ? options
      : [[id, id ? 'The run that you came from' : 'Choose a run…'], ...options];
  const pair = new URLSearchParams({ before, after });
  return (
    <>
      <PageHeader
        title="Compare"
        subtitle="What changes from one plan to another, of the same scenario or of two."
      >
        {before && after && (
          <DownloadMenu
            files={[
              ['Workbook (.xlsx)', `comparison.xlsx?${pair}`],
              ['CSV files (.zip)', `comparison.zip?${pair}`],
            ]}
          />
        )}
      </PageHeader>
      <div className="pickers">
        <SelectField label="Before" options={optionsWith(before)} value={before} onChange={setBefore} />
        <IconButton
          label="Swap"
          icon={ArrowLeftRight}
          onClick={() =>
            navigate(`/compare?${new URLSearchParams({ before: after, after: before })}`, { replace: true })
          }
        />
        <SelectField label="After" options={optionsWith(after)} value={after} onChange={setAfter} />
      </div>
      <ErrorNotice error={error} />
      {before && after ? (
        <Runs key={String(pair)} before={before} after={after} />
      ) : (
        <Card>
          <Empty icon={GitCompareArrows} title="Choose two runs">
            {isLoaded && options.length < 2
              ? 'Solve a scenario and a branch of it, and they can be compared here.'
              : 'You will see both networks, what moved, and where the cost went.'}
          </Empty>
        </Card>
      )}
    </>
  );
}
