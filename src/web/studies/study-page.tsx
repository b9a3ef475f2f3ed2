import { CircleStop, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { ForPlanners } from '../api/caller.js';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { POLL_MS, useAction, useCatchUp, useGraphql } from '../api/hooks.js';
import { useStream } from '../api/socket.js';
import { describeParameter } from '../changes/change-form.js';
import { ImageButton } from '../charts/image-button.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { moment, whole } from '../ui/format.js';
import { useParameter } from '../ui/hooks.js';
import { SelectField } from '../ui/inputs.js';
import { Card, PageHeader } from '../ui/layout.js';
import { DownloadMenu } from '../ui/menu.js';
import { ErrorNotice, Loaded, NotFound, Notice } from '../ui/states.js';
import { isActive, StatusBadge } from '../ui/status.js';
import { StudyHeatMap } from './study-heat-map.js';
import { StudyLines } from './study-lines.js';
import { FrequencyTable, PointTable } from './study-tables.js';
import { labelsOf, measuresOf, STUDY, type Study, STUDY_EVENTS, titleOfStudy } from './study.js';

const CANCEL = graphql(
  `
    mutation CancelStudy($id: ID!) {
      payload: cancelStudy(id: $id) {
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
    mutation DeleteStudy($id: ID!) {
      payload: deleteStudy(id: $id) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

function Charts({ study }: { study: Study }): ReactNode {
  const [slice, setSlice] = useParameter('at');
  const further = study.axes.slice(2);
  const held = further.map(({ values }, axis) =>
    Math.max(
      0,
      values.findIndex((_, position) => String(position) === slice.split('-')[axis]),
    ),
  );
  return (
    <>
      {further.length > 0 && (
        <div className="row">
          {further.map((axis, index) => (
            <SelectField
              key={index}
              label={describeParameter(axis.parameter)}
              options={labelsOf(axis).map((label, position) => [String(position), label])}
              value={String(held[index])}
              onChange={(position) => setSlice(held.with(index, Number(position)).join('-'))}
            />
          ))}
        </div>
      )}
      <div className="columns level study-charts">
        {measuresOf(study).map((measure) => (
          <Card
            key={measure.title}
            title={measure.title}
            note="Click a point to open its run."
            actions={<ImageButton />}
          >
            {study.axes.length === 1 ? (
              <StudyLines study={study} measure={measure} />
            ) : (
              <StudyHeatMap study={study} measure={measure} held={held} />
            )}
          </Card>
        ))}
      </div>
    </>
  );
}

function StudyView({ study, isInterrupted }: { study: Study; isInterrupted: boolean }): ReactNode {
  const { id, status, scenario, endedCount, pointCount } = study;
  const [, navigate] = useLocation();
  const [isDeleting, setDeleting] = useState(false);
  const cancel = useAction(() => mutate(CANCEL, { id }));
  const remove = useAction(async () => {
    await mutate(DELETE, { id });
    navigate('/studies');
  });
  const subtitle = (
    <>
      <Link href={`/scenarios/${scenario?.id}/studies`}>{scenario?.name}</Link>, revision {study.revision} ·{' '}
      {moment(study.createdAt)} · {whole(endedCount)} of {whole(pointCount)} points ended
    </>
  );
  return (
    <>
      <PageHeader
        title={titleOfStudy(study)}
        trail={[['Studies', '/studies']]}
        badge={<StatusBadge status={status} />}
        subtitle={subtitle}
      >
        <ForPlanners>
          {isActive(status) ? (
            <Button icon={CircleStop} isBusy={cancel.isPending} onClick={() => cancel.mutate()}>
              Cancel study
            </Button>
          ) : (
            <Button icon={Trash2} onClick={() => setDeleting(true)}>
              Delete
            </Button>
          )}
        </ForPlanners>
        <DownloadMenu
          files={[
            ['Workbook (.xlsx)', `studies/${id}.xlsx`],
            ['CSV files (.zip)', `studies/${id}.zip`],
          ]}
        />
      </PageHeader>
      <ErrorNotice error={cancel.error} />
      {isActive(status) && <progress aria-label="Points ended" value={endedCount} max={pointCount} />}
      {isActive(status) && isInterrupted && <Notice tone="warning" title="Reconnecting…" />}
      <Charts study={study} />
      <div className="columns">
        <Card title="Points" note="Each is a run of its own." isFlush>
          <PointTable study={study} />
        </Card>
        <Card
          title="How often each DC opens"
          note="One that always opens without being forced to is a safe choice. Those that never open are left out."
          isFlush
        >
          <FrequencyTable study={study} />
        </Card>
      </div>
      {isDeleting && (
        <Dialog
          title="Delete this study?"
          submit={{ label: 'Delete', isDangerous: true, perform: remove.mutate }}
          state={remove}
          onClose={() => setDeleting(false)}
        >
          <p>It goes for good, with the runs of its points.</p>
        </Dialog>
      )}
    </>
  );
}

export function StudyPage({ id }: { id: string }): ReactNode {
  // A point that starts sends no event, so a study under way is also read now and then.
  const query = useGraphql(
    STUDY,
    { id },
    { refetchInterval: ({ state }) => isActive(state.data?.study?.status) && 2 * POLL_MS },
  );
  const { state, isInterrupted } = useStream(STUDY_EVENTS, id);
  const shown = query.data?.study;
  const hasMoved =
    state.endedCount > (shown?.endedCount ?? 0) ||
    (state.status !== 'QUEUED' && state.status !== shown?.status);
  useCatchUp(query, isActive(shown?.status) && hasMoved);
  return (
    <Loaded query={query}>
      {({ study }) =>
        study ? <StudyView study={study} isInterrupted={isInterrupted} /> : <NotFound what="study" />
      }
    </Loaded>
  );
}
