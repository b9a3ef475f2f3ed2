import { GitBranch } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { ForPlanners, useMayPlan } from '../api/caller.js';
import { CHANGE, RUN_SUMMARY } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import { ChangeEditor } from '../changes/change-editor.js';
import {
  blankChange,
  type ChangeForm,
  describeChange,
  kindOf,
  targetOf,
  valueOf,
} from '../changes/change-form.js';
import { errorAt, FormErrors, readEach } from '../changes/form-errors.js';
import { choicesOf } from '../tables/fields.js';
import { Button } from '../ui/button.js';
import { DataTable } from '../ui/data-table.js';
import { figure } from '../ui/format.js';
import { SelectField, TextField } from '../ui/inputs.js';
import { Card } from '../ui/layout.js';
import { StatusBadge } from '../ui/status.js';
import { branchScenario, type Scenario } from './operations.js';

const BRANCHES = graphql(
  `
    query Branches($id: ID!) {
      scenario(id: $id) {
        branches {
          nodes {
            id
            name
            changes {
              ...ChangeParts
            }
            runs(first: 1) {
              nodes {
                ...RunSummary
              }
            }
          }
        }
      }
    }
  `,
  [CHANGE, RUN_SUMMARY],
);

const HINTS = {
  SET: 'Leave it empty for the default.',
  MULTIPLY: '1.2 raises it by 20%.',
  ADD: 'It may be negative.',
};

function BranchForm({ scenario }: { scenario: Scenario }): ReactNode {
  const [, navigate] = useLocation();
  const [name, setName] = useState('');
  const [forms, setForms] = useState([blankChange('demand', 'volume')]);
  const branch = useAction(async () => {
    const changes = readEach('changes', forms, (form) => ({ ...targetOf(form), value: valueOf(form) }));
    navigate(`/scenarios/${await branchScenario(scenario, name, changes)}`);
  });
  const valueField = (form: ChangeForm, onChange: (text: string) => void, index: number): ReactNode => {
    const common = {
      label: 'Value',
      value: form.text,
      error: errorAt(branch.error, 'changes', index),
      onChange,
    };
    const choices = choicesOf(kindOf(form));
    return choices ? (
      <SelectField options={[['', 'Default'], ...choices]} {...common} />
    ) : (
      <TextField hint={HINTS[form.operation]} {...common} />
    );
  };
  return (
    <form
      className="stack form"
      onSubmit={(event) => {
        event.preventDefault();
        branch.mutate();
      }}
    >
      <TextField
        label="Name"
        required
        placeholder="Such as: Demand up by a fifth"
        value={name}
        onChange={setName}
      />
      <ChangeEditor
        at={scenario}
        noun="Change"
        forms={forms}
        valueField={valueField}
        onChange={(changed) => {
          setForms(changed);
          branch.reset();
        }}
      />
      <FormErrors error={branch.error} list="changes" />
      <div>
        <Button type="submit" kind="primary" icon={GitBranch} isBusy={branch.isPending}>
          Create branch
        </Button>
      </div>
    </form>
  );
}

export function BranchesTab({ scenario }: { scenario: Scenario }): ReactNode {
  const mayPlan = useMayPlan();
  const branches = useGraphql(BRANCHES, { id: scenario.id }).data?.scenario?.branches.nodes ?? [];
  return (
    <>
      <ForPlanners>
        <Card
          title="New branch"
          note={`A copy of revision ${scenario.revision} with these changes, in order. This scenario stays as it is.`}
        >
          <BranchForm scenario={scenario} />
        </Card>
      </ForPlanners>
      {(branches.length > 0 || !mayPlan) && (
        <Card title="Branches" isFlush>
          <DataTable
            label="Branches"
            rows={branches.map((branch) => ({ ...branch, run: branch.runs.nodes.at(0) }))}
            columns={[
              {
                title: 'Name',
                value: ({ name }) => name,
                render: ({ id, name }) => (
                  <Link className="title" href={`/scenarios/${id}`}>
                    {name}
                  </Link>
                ),
              },
              { title: 'Changes', value: ({ changes }) => changes.map(describeChange).join('; ') || null },
              {
                title: 'Latest run',
                value: ({ run }) => run?.status,
                render: ({ run }) =>
                  run ? <StatusBadge {...run} /> : <span className="muted">Not solved</span>,
              },
              { title: 'Cost per period', value: ({ run }) => run?.costs?.total, format: figure },
            ]}
          />
        </Card>
      )}
    </>
  );
}
