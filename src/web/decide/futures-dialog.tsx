import { type ReactNode, useState } from 'react';
import { futureName } from '../answer/regrets.js';
import { CHANGE } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import { Dialog } from '../ui/dialog.js';
import { Checkbox } from '../ui/inputs.js';
import { Loaded } from '../ui/states.js';
import type { About } from './question.js';

const FUTURES = graphql(
  `
    query Futures($runId: ID!, $scenarioId: ID!) {
      run(id: $runId) {
        readyFutures {
          name
          changes {
            ...ChangeParts
          }
        }
      }
      scenario(id: $scenarioId) {
        branches {
          nodes {
            id
            name
          }
        }
      }
    }
  `,
  [CHANGE],
);

export type Future = ReturnType<typeof graphql.scalar<'FutureInput'>>;

interface Props extends Pick<About, 'run' | 'terms'> {
  start(futures: Future[]): Promise<unknown>;
  onClose(): void;
}

/** The ready futures start ticked, and the scenario's branches do not. */
export function FuturesDialog({ run, terms, start, onClose }: Props): ReactNode {
  const query = useGraphql(FUTURES, { runId: run.id, scenarioId: run.scenario.id });
  const [ticks, setTicks] = useState<Record<number, boolean>>({});
  const ready = query.data?.run?.readyFutures ?? [];
  const branches = query.data?.scenario?.branches.nodes ?? [];
  const offered: Future[] = [
    ...ready,
    // Each future needs a name of its own, and branches may share one.
    ...branches.map(({ id, name }, index) => ({
      name: branches.findIndex((other) => other.name === name) < index ? `${name} (${index + 1})` : name,
      scenarioId: id,
    })),
  ];
  const isTicked = (index: number): boolean => ticks[index] ?? index < ready.length;
  const chosen = offered.filter((_, index) => isTicked(index));
  const submit = useAction(() => start(chosen).then(onClose));
  return (
    <Dialog
      title="Futures to test"
      submit={{ label: 'Run the stress test', isDisabled: chosen.length === 0, perform: submit.mutate }}
      state={submit}
      onClose={onClose}
    >
      <Loaded query={query}>
        {() =>
          offered.map(({ name, scenarioId }, index) => (
            <Checkbox
              key={index}
              label={scenarioId ? `Branch: ${name}` : futureName(name!, terms)}
              value={isTicked(index)}
              onChange={(isOn) => setTicks({ ...ticks, [index]: isOn })}
            />
          ))
        }
      </Loaded>
      <p className="note">
        For a future of your own, make a branch of the scenario with its changes. It is then listed here.
      </p>
    </Dialog>
  );
}
