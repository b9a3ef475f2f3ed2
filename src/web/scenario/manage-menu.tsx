import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction } from '../api/hooks.js';
import { Dialog } from '../ui/dialog.js';
import { TextField } from '../ui/inputs.js';
import { Menu } from '../ui/menu.js';
import { type Scenario, updateScenario } from './operations.js';

const ARCHIVE = graphql(
  `
    mutation ArchiveScenario($id: ID!, $archived: Boolean!) {
      payload: archiveScenario(input: { id: $id, archived: $archived }) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

const DELETE = graphql(
  `
    mutation DeleteScenario($id: ID!, $revision: Int!) {
      payload: deleteScenario(id: $id, expectedRevision: $revision) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

interface Props {
  scenario: Scenario;
  onClose(): void;
}

function RenameDialog({ scenario, onClose }: Props): ReactNode {
  const [name, setName] = useState(scenario.name);
  const [description, setDescription] = useState(scenario.description ?? '');
  const rename = useAction(async () => {
    // An input drops line breaks, so a description that was not touched is not sent back.
    const isTouched = description !== (scenario.description ?? '');
    await updateScenario(
      { id: scenario.id, name, description: isTouched ? description || null : undefined },
      'The name and description are saved.',
    );
    onClose();
  });
  return (
    <Dialog
      title="Rename"
      submit={{ label: 'Save', perform: rename.mutate }}
      state={rename}
      onClose={onClose}
    >
      <TextField label="Name" required value={name} onChange={setName} />
      <TextField label="Description" value={description} onChange={setDescription} />
    </Dialog>
  );
}

function DeleteDialog({ scenario: { id, revision, name }, onClose }: Props): ReactNode {
  const [, navigate] = useLocation();
  const remove = useAction(async () => {
    await mutate(DELETE, { id, revision });
    navigate('/');
  });
  return (
    <Dialog
      title="Delete this scenario?"
      submit={{ label: 'Delete', isDangerous: true, perform: remove.mutate }}
      state={remove}
      onClose={onClose}
    >
      <p>
        <strong>{name}</strong> goes for good, with its history, runs and studies. Its branches stay. To keep
        it out of the way instead, archive it.
      </p>
    </Dialog>
  );
}

export function ManageMenu({ scenario }: { scenario: Scenario }): ReactNode {
  const [dialog, setDialog] = useState<'rename' | 'delete'>();
  const archive = useAction(() => mutate(ARCHIVE, { id: scenario.id, archived: !scenario.archived }));
  const props = { scenario, onClose: () => setDialog(undefined) };
  return (
    <>
      <Menu
        label="Manage"
        action={archive}
        items={[
          ['Rename…', () => setDialog('rename')],
          [scenario.archived ? 'Bring back from the archive' : 'Archive', () => archive.mutate()],
          ['Delete…', () => setDialog('delete')],
        ]}
      />
      {dialog === 'rename' && <RenameDialog {...props} />}
      {dialog === 'delete' && <DeleteDialog {...props} />}
    </>
  );
}
