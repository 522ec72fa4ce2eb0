import type { Evidence } from '@sheaf/sdk';
import { Badge } from '../ui/badge.tsx';
import { Input } from '../ui/form.tsx';
import { clip, textOf } from '../ui/format.ts';
import type { Field } from './fields.ts';

const METHODS: Record<Evidence['method'], string> = {
  selector: 'a CSS selector',
  structuredData: 'the page’s markup',
  label: 'the text beside a label',
  content: 'the page’s text',
  learned: 'a selector that Sheaf worked out',
  model: 'a language model',
};

function EvidenceList({ evidence: { method, quote, selector, start, grounded } }: { evidence: Evidence }) {
  return (
    <dl>
      <dt>Method</dt>
      <dd>
        <code>{method}</code> <span class="soft">from {METHODS[method]}</span>
      </dd>
      <dt>Quote</dt>
      <dd>
        <q>{clip(quote)}</q>
        {grounded && start === undefined && <span class="soft"> is in the page, but not in its Markdown</span>}
        {!grounded && <span class="soft"> The page shows no source for this value.</span>}
      </dd>
      {selector && (
        <>
          <dt>Selector</dt>
          <dd>
            <code>{clip(selector)}</code>
          </dd>
        </>
      )}
    </dl>
  );
}

interface Props {
  field: Field;
  evidence?: Evidence;
  correction?: string;
  isOpen: boolean;
  onToggle: () => void;
  onCorrect: (text: string | undefined) => void;
}

export function FieldRow({ field, evidence, correction, isOpen, onToggle, onCorrect }: Props) {
  const found = field.value == null ? '' : textOf(field.value);
  const standing = evidence?.grounded ? 'grounded' : 'not grounded';
  const state = field.value == null || !evidence ? 'not found' : standing;
  return (
    <li class={isOpen ? 'open' : undefined}>
      <button type="button" class="field" aria-expanded={isOpen} onClick={onToggle}>
        <code>{clip(field.name)}</code>
        <span>{clip(correction ?? found) || '—'}</span>
        <Badge text={correction === undefined ? state : 'corrected'} />
      </button>
      {isOpen && (
        <div class="evidence stack">
          {evidence && found ? (
            <EvidenceList evidence={evidence} />
          ) : (
            <p class="soft">Sheaf leaves out what it cannot find. If the page has this value, type it here.</p>
          )}
          <Input
            label={`Correct value (${field.type})`}
            rows={found.includes('\n') ? 4 : undefined}
            value={correction ?? found}
            onChange={(text) => onCorrect(text === found ? undefined : text)}
          />
        </div>
      )}
    </li>
  );
}
