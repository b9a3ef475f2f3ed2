import { GitBranch } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { ForPlanners } from '../api/caller.js';
import type { Change, Reason } from '../api/fragments.js';
import { useAction } from '../api/hooks.js';
import { describeChange } from '../changes/change-form.js';
import type { RevisionRef } from '../api/network.js';
import { Button } from '../ui/button.js';
import { ErrorNotice, Messages, Notice } from '../ui/states.js';
import { branchScenario } from './operations.js';

export function placesOf(findings: { dcs: string[]; retailers: string[] }[]): {
  dcs: string[];
  retailers: string[];
} {
  return {
    dcs: findings.flatMap(({ dcs }) => dcs),
    retailers: findings.flatMap(({ retailers }) => retailers),
  };
}

interface Props {
  reasons: Reason[];
  scenario: RevisionRef & { name: string };
  /** What a study's point changed in that revision. */
  changes?: Change[];
}

const MOST_CHANGES = 3;

function describeRemedy(remedy: Change[]): string {
  const shown = remedy.slice(0, MOST_CHANGES).map(describeChange).join('; ');
  return remedy.length > MOST_CHANGES ? `${shown}, and ${remedy.length - MOST_CHANGES} more` : shown;
}

/** Why there is no plan, and what would give one. A checked remedy covers every reason, and others only their own. */
export function Reasons({ reasons, scenario, changes = [] }: Props): ReactNode {
  const [, navigate] = useLocation();
  const tryRemedy = useAction(async (remedy: Change[]) => {
    navigate(
      `/scenarios/${await branchScenario(scenario, `${scenario.name}, relaxed`, [...changes, ...remedy])}`,
    );
  });
  if (reasons.length === 0) return null;
  const checked = reasons.filter(({ remedyChecked }) => remedyChecked);
  const remedies = new Map(
    (checked.length > 0 ? checked : reasons).map(({ remedy }) => [describeRemedy(remedy), remedy]),
  );
  remedies.delete('');
  return (
    <>
      <Notice tone="error" title="No plan can keep all the rules">
        <Messages messages={reasons.map(({ message }) => message)} firstCount={2} />
        {[...remedies].slice(0, 2).map(([text, remedy]) => (
          <div key={text} className="row remedy">
            <p className="grow">
              <strong>{checked.length > 0 ? 'This gives a plan:' : 'This removes one obstacle:'}</strong>{' '}
              {text}
            </p>
            <ForPlanners>
              <Button icon={GitBranch} isBusy={tryRemedy.isPending} onClick={() => tryRemedy.mutate(remedy)}>
                Try it in a branch
              </Button>
            </ForPlanners>
          </div>
        ))}
      </Notice>
      <ErrorNotice error={tryRemedy.error} />
    </>
  );
}

export function Warnings({ warnings }: { warnings: { message: string }[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning" title={warnings.length === 1 ? 'Warning' : `${warnings.length} warnings`}>
      <Messages messages={warnings.map(({ message }) => message)} />
    </Notice>
  );
}
