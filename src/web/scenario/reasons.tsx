import { GitBranch } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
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

/** Why there is no plan, each reason with its remedy where one is known. */
export function Reasons({ reasons, scenario, changes = [] }: Props): ReactNode {
  const [, navigate] = useLocation();
  const mend = useAction(async ({ remedy }: Reason) => {
    navigate(
      `/scenarios/${await branchScenario(scenario, `${scenario.name}, mended`, [...changes, ...remedy])}`,
    );
  });
  if (reasons.length === 0) return null;
  return (
    <>
      <Notice tone="error" title="No plan can keep all the rules">
        <ul className="reasons">
          {reasons.map((reason, index) => (
            <li key={index}>
              <div className="grow">
                <p>{reason.message}</p>
                {reason.remedy.length > 0 && (
                  <p className="note">
                    {reason.remedyChecked ? 'This gives a plan' : 'This removes the obstacle'}:{' '}
                    {reason.remedy.slice(0, 3).map(describeChange).join('; ')}
                    {reason.remedy.length > 3 && `, and ${reason.remedy.length - 3} more`}
                  </p>
                )}
              </div>
              {reason.remedy.length > 0 && (
                <Button icon={GitBranch} isBusy={mend.isPending} onClick={() => mend.mutate(reason)}>
                  Try it in a branch
                </Button>
              )}
            </li>
          ))}
        </ul>
      </Notice>
      <ErrorNotice error={mend.error} />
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
