import { GitBranch, MapPinPlus } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useLocation } from 'wouter';
import type { Candidates } from '../../analysis/suggestion/types.js';
import { countOf, joinWords } from '../../scenario/messages/wording.js';
import { ForPlanners } from '../api/caller.js';
import { ApiError, mutate } from '../api/client.js';
import { upload } from '../api/files.js';
import { ERROR } from '../api/fragments.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import type { Dc } from '../api/network.js';
import { ImageButton } from '../charts/image-button.js';
import { colourDcs } from '../map/colours.js';
import { NetworkMap } from '../map/network-map.js';
import { branchScenario, startRun } from '../scenario/operations.js';
import { Button } from '../ui/button.js';
import { nameOf } from '../ui/format.js';
import { ErrorNotice, Messages, Notice } from '../ui/states.js';
import { isActive } from '../ui/status.js';
import { type About, POLL_MS, Question } from './question.js';

const SUGGESTIONS = graphql(`
  query Suggestions($id: ID!) {
    scenario(id: $id) {
      suggestions {
        id
        status
        failure
        progress {
          done
          total
          step
        }
        revision
        like
        warnings
        overlay
      }
    }
  }
`);

const START = graphql(
  `
    mutation StartSuggestion($scenarioId: ID!, $revision: Int!, $count: Int!) {
      payload: startSuggestion(input: { scenarioId: $scenarioId, revision: $revision, count: $count }) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

const CANCEL = graphql(
  `
    mutation CancelSuggestion($id: ID!) {
      payload: cancelSuggestion(id: $id) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

const COUNT = 10;

function Sites({ overlay, run, network, answer }: About & { overlay: Candidates }): ReactNode {
  const content = useMemo(() => {
    const added = overlay.dcs.map(
      (dc) => ({ status: 'CANDIDATE', fixedCost: 0, capacity: null, ...dc }) as Dc,
    );
    return {
      network: { ...network, dcs: [...network.dcs, ...added] },
      colours: colourDcs(network.dcs, answer.openDcs),
      suggested: added.map(({ code }) => code),
    };
  }, [overlay, network, answer]);
  return <NetworkMap {...content} flows={run.plan.flows} product="" />;
}

export function SitesCard(about: About): ReactNode {
  const {
    run: { scenario, revision },
    terms,
  } = about;
  const [, navigate] = useLocation();
  const ofRevision = (data?: ResultOf<typeof SUGGESTIONS>) =>
    data?.scenario?.suggestions.find((each) => each.revision === revision);
  const query = useGraphql(
    SUGGESTIONS,
    { id: scenario.id },
    { refetchInterval: ({ state }) => isActive(ofRevision(state.data)?.status) && POLL_MS },
  );
  const job = ofRevision(query.data);
  const overlay = job?.overlay as Candidates | null | undefined;
  const start = useAction(() => mutate(START, { scenarioId: scenario.id, revision, count: COUNT }));
  const cancel = useAction(() => mutate(CANCEL, { id: job!.id }));
  const tryThem = useAction(async () => {
    const id = await branchScenario({ id: scenario.id, revision }, `${scenario.name}, with new sites`, []);
    const { errors } = await upload(
      `scenarios/${id}`,
      [new File([JSON.stringify(overlay)], 'sites.json')],
      [],
    );
    if (errors.length > 0) throw new ApiError(errors[0].message);
    navigate(`/runs/${await startRun(id)}`);
  });
  const dcs = overlay?.dcs ?? [];
  return (
    <Question
      title="New sites"
      note={`Towns near the demand that is served worst, as further candidates.${job?.like ? ` Each is costed like ${terms.dc(job.like)}.` : ''}`}
      label={overlay ? undefined : 'Suggest sites'}
      icon={MapPinPlus}
      start={start}
      cancel={cancel}
      job={job}
      query={query}
      actions={
        dcs.length > 0 && (
          <>
            <ImageButton />
            <ForPlanners>
              <Button icon={GitBranch} isBusy={tryThem.isPending} onClick={() => tryThem.mutate()}>
                Solve with them in a branch
              </Button>
            </ForPlanners>
          </>
        )
      }
    >
      {overlay && (
        <div className="stack sites">
          <ErrorNotice error={tryThem.error} />
          {!!job?.warnings?.length && (
            <Notice tone="warning">
              <Messages messages={job.warnings.map((message) => terms.plain(message))} />
            </Notice>
          )}
          {dcs.length > 0 && (
            <>
              <p>
                {countOf(dcs.length, 'site')}, the most promising first: {joinWords(dcs.map(nameOf))}.
              </p>
              <Sites {...about} overlay={overlay} />
            </>
          )}
        </div>
      )}
    </Question>
  );
}
