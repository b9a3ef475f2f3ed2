/** A mistake in a list of changes or axes is shown beside its item, whether the page or the server found it. */
import type { ReactNode } from 'react';
import { invalid, type Problem } from '../../scenario/messages/problems.js';
import { ApiError, problemsOf } from '../api/client.js';
import { ErrorNotice } from '../ui/states.js';

type List = 'changes' | 'axes';

/** Throws the mistakes of all the items together, with paths like the server's. */
export function readEach<Form, Input>(list: List, forms: Form[], read: (form: Form) => Input): Input[] {
  const problems: Problem[] = [];
  const inputs = forms.flatMap((form, index) => {
    try {
      return [read(form)];
    } catch (error) {
      problems.push(invalid([list, index], (error as Error).message));
      return [];
    }
  });
  if (problems.length > 0) throw new ApiError(problems[0].message, { problems });
  return inputs;
}

export function errorAt(error: Error | null, list: List, index: number): string | undefined {
  return problemsOf(error).find(({ path }) => path[0] === list && path[1] === String(index))?.message;
}

/** The mistakes that belong to no one item. */
export function FormErrors({ error, list }: { error: Error | null; list: List }): ReactNode {
  const all = problemsOf(error);
  if (all.length === 0) return <ErrorNotice error={error} />;
  const problems = all.filter(({ path }) => path[0] !== list || path.length < 2);
  return problems.length > 0 && <ErrorNotice error={new ApiError(problems[0].message, { problems })} />;
}
