import { type Failure, SheafError } from '@sheaf/contract';
import { TASKS, type TaskInput, type TaskName, type TaskOutput } from './tasks.ts';

export type TaskOutcome<Name extends TaskName> = { output: TaskOutput<Name> } | { failure: Failure };

const tasks: { [Name in TaskName]: (input: TaskInput<Name>) => Promise<TaskOutput<Name>> } = TASKS;

/** What each thread runs. A thrown error would lose its code on the way back, so a coded one returns as data. */
export default async function runTask<Name extends TaskName>(task: {
  name: Name;
  input: TaskInput<Name>;
}): Promise<TaskOutcome<Name>> {
  try {
    return { output: await tasks[task.name](task.input) };
  } catch (error) {
    if (error instanceof SheafError) return { failure: error.toFailure() };
    throw error;
  }
}
