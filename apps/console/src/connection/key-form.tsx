import { useState } from 'preact/hooks';
import { Failure } from '../ui/failure.tsx';
import { Form, Input, Submit } from '../ui/form.tsx';
import { useAction, useHeadingFocus } from '../ui/hooks.ts';
import { connect } from './connection.ts';
import { listExtractors } from './extractors.ts';

export function KeyForm({ onAccepted }: { onAccepted: (key: string) => void }) {
  const [typed, setTyped] = useState('');
  const heading = useHeadingFocus();
  const checking = useAction();
  async function check() {
    const key = typed.trim();
    if (!/^[!-~]+$/.test(key)) throw new Error('A key has only ASCII characters, and no spaces. Paste it again.');
    await listExtractors(connect(key).sheaf);
    onAccepted(key);
  }
  return (
    <Form class="card padded stack gate" onSubmit={() => checking.run(check)}>
      <h1 ref={heading} tabIndex={-1}>
        This server needs a key
      </h1>
      <p class="soft">
        Give one from <code>sheaf keys create</code> or <code>SHEAF_API_KEYS</code>. It is kept in this tab until you
        close it.
      </p>
      <div class="row">
        <Input label="API key" type="password" required value={typed} onChange={setTyped} />
        <Submit busy={checking.busy}>Continue</Submit>
      </div>
      <Failure error={checking.error} />
    </Form>
  );
}
