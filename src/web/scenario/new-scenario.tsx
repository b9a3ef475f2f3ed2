import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { STARTING_SETTINGS } from '../../scenario/in-force/defaults.js';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction } from '../api/hooks.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { TextField } from '../ui/inputs.js';

const CREATE = graphql(
  `
    mutation CreateScenario($name: String!, $settings: SettingsInput!) {
      payload: createScenario(input: { name: $name, settings: $settings }) {
        scenario {
          id
        }
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

function NewScenarioDialog({ onClose }: { onClose(): void }): ReactNode {
  const [, navigate] = useLocation();
  const [name, setName] = useState('');
  const create = useAction(async () => {
    const { scenario } = await mutate(CREATE, { name, settings: STARTING_SETTINGS });
    navigate(`/scenarios/${scenario.id}/tables`);
  });
  return (
    <Dialog
      title="New scenario"
      submit={{ label: 'Create', perform: create.mutate }}
      state={create}
      onClose={onClose}
    >
      <TextField
        label="Name"
        required
        value={name}
        onChange={setName}
        hint="It starts with empty tables, to type or paste into."
      />
    </Dialog>
  );
}

export function NewScenarioButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={Plus} onClick={() => setOpen(true)}>
        New scenario
      </Button>
      {isOpen && <NewScenarioDialog onClose={() => setOpen(false)} />}
    </>
  );
}
