/** The runs that can be compared: the latest ones, and the points of the latest studies. */
import { graphql } from '../api/graphql.js';
import { useGraphql } from '../api/hooks.js';
import { describeValue } from '../changes/change-form.js';
import { useRuns } from '../run/run-list.js';
import { STUDY_SUMMARY, titleOfStudy } from '../studies/study.js';
import { moment, money } from '../ui/format.js';
import type { Option } from '../ui/inputs.js';

const STUDY_RUNS = graphql(
  `
    query StudyRuns {
      studies(first: 20) {
        nodes {
          ...StudySummary
          currency
          points {
            values
            costs {
              total
            }
            run {
              id
            }
          }
        }
      }
    }
  `,
  [STUDY_SUMMARY],
);

export function useChoices(): { options: Option[]; isLoaded: boolean; error: Error | null } {
  const [runs, studies] = [useRuns(), useGraphql(STUDY_RUNS, {})];
  const ofRuns = (runs.data?.runs.nodes ?? [])
    .filter(({ costs }) => costs)
    .map(({ id, scenario, revision, createdAt, costs }): Option => [
      id,
      `${scenario?.name} · revision ${revision} · ${moment(createdAt)} · ${money(costs?.total, scenario?.settings.currency)}`,
    ]);
  const ofStudies = (studies.data?.studies.nodes ?? []).flatMap((study) =>
    study.points.flatMap(({ values, costs, run }): Option[] => {
      const point = study.axes.map((axis, index) => describeValue(axis, values[index])).join(', ');
      return run && costs
        ? [[run.id, `Study: ${titleOfStudy(study)} · ${point} · ${money(costs.total, study.currency)}`]]
        : [];
    }),
  );
  return {
    options: [...ofRuns, ...ofStudies],
    isLoaded: !!runs.data && !!studies.data,
    error: runs.error ?? studies.error,
  };
}
