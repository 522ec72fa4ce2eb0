import { useState } from 'preact/hooks';
import type { Extractor } from '../connection/extractors.ts';
import { Failure } from '../ui/failure.tsx';
import { Form, Input, Submit } from '../ui/form.tsx';
import { counted } from '../ui/format.ts';
import { useAction } from '../ui/hooks.ts';
import type { Learned, Lesson, Lessons } from './lessons.ts';

export interface Saving {
  lessons: Lessons;
  extractors: Extractor[];
  onSaved: (name: string) => void;
  onUse: (name: string) => void;
}

function reportOf({ name, version, examples, fields }: Learned): string {
  const reports = Object.entries(fields);
  const learned = reports.filter(([, report]) => report.learned).length;
  return [
    `Saved ${name}, version ${version}: ${learned} of ${counted(reports.length, 'field')} learned from ${counted(examples, 'page')}.`,
    ...reports.flatMap(([field, { message }]) => (message ? [`${field}: ${message}`] : [])),
  ].join('\n');
}

export function SaveForm({
  lessons,
  extractors,
  onSaved,
  onUse,
  used,
  lesson,
}: Saving & { used?: string; lesson: () => Lesson }) {
  const isOwn = (name?: string) => extractors.some((extractor) => extractor.name === name && !extractor.builtIn);
  const [typed, setTyped] = useState(used && isOwn(used) ? used : '');
  const { value: learned, error, busy, run } = useAction<Learned>();
  const name = typed.trim();

  async function save() {
    if (!/[^.]/.test(name)) throw new Error('Give the extractor a name, such as my-shop.');
    const result = await lessons.teach(name, lesson());
    onSaved(name);
    return result;
  }

  return (
    <Form class="foot stack" onSubmit={() => run(save)}>
      <div class="row">
        <Input label="Extractor name" placeholder="my-shop" narrow value={typed} onChange={setTyped} />
        <Submit busy={busy}>Learn and save</Submit>
      </div>
      {!learned && isOwn(name) && (
        <p class="hint">This saves a new version, with new selectors. The old one is kept.</p>
      )}
      <Failure error={error} />
      <div class="live" role="status">
        {learned && <p class="notice good">{reportOf(learned)}</p>}
      </div>
      {learned && (
        <button type="button" onClick={() => onUse(learned.name)}>
          Run with this extractor
        </button>
      )}
    </Form>
  );
}
