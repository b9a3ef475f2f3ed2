import { type ReactNode, useState } from 'react';
import { STARTING_SETTINGS } from '../../scenario/in-force/defaults.js';
import { NOUNS } from '../../scenario/tables/fields.js';
import type { Row } from '../../scenario/tables/rows.js';
import { TABLES } from '../../scenario/tables/description.js';
import { countOf, joinWords } from '../../scenario/messages/wording.js';
import { useAction } from '../api/hooks.js';
import type { Network } from '../api/network.js';
import { faultsOf, patchOf } from '../tables/edits.js';
import { choicesOf, helpOf, isNumeric, readValue, titleOf, unitOf } from '../tables/fields.js';
import type { StoredRow } from '../tables/rows.js';
import { Dialog } from '../ui/dialog.js';
import { namer } from '../ui/format.js';
import { Checkbox, SelectField, TextField } from '../ui/inputs.js';
import { ManualLink } from '../ui/manual-link.js';
import { type Answer, type Answers, editsOf, EXAMPLES, type Question, questionsFor } from './figures-form.js';
import { type Scenario, updateScenario } from './operations.js';

/** More rows than this are quicker to paste into their table. */
const MOST_INPUTS = 60;

interface QuestionProps {
  question: Question;
  answer?: Answer;
  network: Network;
  labels: Row;
  onChange(answer: Answer): void;
}

function QuestionRow({
  question,
  answer = { all: '' },
  network,
  labels,
  onChange,
}: QuestionProps): ReactNode {
  const { table, field: name, codes } = question;
  const field = TABLES[table].fields[name];
  const list = table === 'dcs' ? 'dcs' : 'products';
  const nameOf = namer(network[list]);
  const whom =
    codes.length > 1 && codes.length === network[list].length
      ? `all ${countOf(codes.length, NOUNS[list])}`
      : codes.length > 3
        ? countOf(codes.length, NOUNS[list])
        : joinWords(codes.map(nameOf));
  const choices = choicesOf(field);
  const input = (text: string): Partial<Parameters<typeof TextField>[0]> => {
    const { fault } = readValue(field, text);
    return {
      value: text,
      inputMode: isNumeric(field) ? 'decimal' : undefined,
      error: fault && `It ${fault}`,
    };
  };
  return (
    <div className="question" role="group" aria-label={titleOf(name)}>
      {choices ? (
        <SelectField
          label={titleOf(name)}
          hint={helpOf(field)}
          options={choices}
          value={String(labels[name])}
          onChange={(all) => onChange({ all })}
        />
      ) : (
        <TextField
          label={titleOf(name)}
          unit={unitOf(name, labels)}
          placeholder={`Such as ${EXAMPLES[name]}`}
          hint={helpOf(field)}
          {...input(answer.all)}
          onChange={(all) => onChange({ ...answer, all })}
        />
      )}
      {codes.length > 0 && (
        <p className="note">
          For {whom}.{' '}
          {codes.length > 1 && codes.length <= MOST_INPUTS && !answer.each && (
            <button type="button" className="link" onClick={() => onChange({ ...answer, each: {} })}>
              Give each its own
            </button>
          )}
        </p>
      )}
      {answer.each && (
        <div className="fields">
          {codes.map((code, at) => (
            <TextField
              key={code}
              label={nameOf(code)}
              autoFocus={at === 0}
              placeholder={answer.all}
              {...input(Object.hasOwn(answer.each!, code) ? answer.each![code] : '')}
              onChange={(text) => onChange({ ...answer, each: { ...answer.each, [code]: text } })}
            />
          ))}
        </div>
      )}
    </div>
  );
}

interface Props {
  scenario: Scenario;
  missing: Question[];
  network: Network;
  settings: StoredRow;
  onClose(): void;
}

export function FiguresDialog({ scenario, missing, network, settings, onClose }: Props): ReactNode {
  const [answers, setAnswers] = useState<Answers>({});
  const mayPrice = !settings.givenFields.includes('freshness');
  const [isPriced, setPriced] = useState(true);
  const soldCount = new Set(network.demand.map(({ product }) => product)).size;
  // Distances that are already stored would change their meaning with their unit.
  const hasDistances =
    scenario.lanes.totalCount > 0 ||
    ['maxDistance', 'distancePerDay', 'truckCostPerDistance'].some((name) =>
      settings.givenFields.includes(name),
    );
  const settled = [...settings.givenFields, ...(hasDistances ? ['distanceUnit'] : [])];
  const questions = questionsFor(missing, soldCount, settled);
  const edits = editsOf(questions, answers);
  const labels = { ...settings.values, ...edits.find(({ table }) => table === 'settings')?.texts };

  const save = useAction(async () => {
    const patch = patchOf(edits);
    const chosen = { ...patch.settings, ...(mayPrice && isPriced && STARTING_SETTINGS) };
    await updateScenario(
      { id: scenario.id, expectedRevision: scenario.revision, ...patch, settings: chosen },
      'The figures are saved.',
    );
    onClose();
  });
  const isFaulty = edits.some((edit) => Object.keys(faultsOf(edit)).length > 0);
  return (
    <Dialog
      isWide
      title="A few figures are missing"
      submit={{ label: 'Save', isDisabled: isFaulty || edits.length === 0, perform: save.mutate }}
      state={save}
      onClose={onClose}
    >
      <p className="muted">
        A rough figure is better than none, and you can change it later. A unit is what your sales count, such
        as a case. A period is a year, unless your products say otherwise.{' '}
        <ManualLink page="format" section="tables">
          Every field is in the manual.
        </ManualLink>
      </p>
      <div className="questions">
        {questions.map((question) => (
          <QuestionRow
            key={question.field}
            question={question}
            answer={answers[question.field]}
            network={network}
            labels={labels}
            onChange={(answer) => setAnswers({ ...answers, [question.field]: answer })}
          />
        ))}
      </div>
      {mayPrice && (
        <Checkbox label="Count the cost of goods that expire in a DC" value={isPriced} onChange={setPriced} />
      )}
    </Dialog>
  );
}
