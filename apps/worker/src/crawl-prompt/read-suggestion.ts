import { type CrawlSuggestion, isRecord, PromptedOptions, SheafError } from '@sheaf/contract';
import { compilePattern, compileSchema, parseAnswer } from '@sheaf/extract';

/** Enough of a model's value to recognise it in a warning. */
const SHOWN_LENGTH = 100;
const shown = (value: unknown) => JSON.stringify(value).slice(0, SHOWN_LENGTH);

function isPattern(source: string): boolean {
  try {
    compilePattern(source);
    return true;
  } catch {
    return false;
  }
}

/** The valid options in a model's reply. Each of the others is dropped with a warning. Runs in a thread. */
export function readSuggestion(reply: string): CrawlSuggestion {
  const answer = parseAnswer(reply);
  if (!isRecord(answer)) {
    throw new SheafError('MODEL_FAILED', "The model's reply was not a JSON object. Try again, or give the options.");
  }
  const schema = compileSchema({ ...PromptedOptions });
  const warnings: string[] = [];
  const drop = (what: string, why: string) => warnings.push(`The model's ${what} was dropped: it ${why}.`);
  const options: PromptedOptions = {};
  for (const [name, value] of Object.entries(answer)) {
    if (value === null) continue;
    const [fault] = schema.violations({ [name]: value });
    if (!Object.hasOwn(PromptedOptions.properties, name)) drop(shown(name), 'is no option that a prompt may set');
    else if (fault) drop(`${name} of ${shown(value)}`, fault.message);
    else Object.assign(options, { [name]: value });
  }
  for (const name of ['includePaths', 'excludePaths'] as const) {
    const valid = options[name]?.filter((pattern) => {
      if (!isPattern(pattern)) drop(`pattern ${shown(pattern)} in ${name}`, 'is not a valid RE2 expression');
      return isPattern(pattern);
    });
    if (valid?.length) options[name] = valid;
    else delete options[name];
  }
  if (!Object.keys(options).length) warnings.push('The prompt set no option.');
  return { options, warnings };
}
