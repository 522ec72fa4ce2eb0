import type { Evidence } from '@sheaf/sdk';
import { useEffect, useRef } from 'preact/hooks';
import { Badge } from '../ui/badge.tsx';
import { Input } from '../ui/form.tsx';
import { boundary, clip, textOf } from '../ui/format.ts';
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

// About a line of a phone's screen.
const CONTEXT_CHARACTERS = 40;

/** Shown on a narrow screen, where the text is not beside the fields. */
function Excerpt({ markdown, evidence: { start, end } }: { markdown: string; evidence: Evidence }) {
  if (start === undefined || end === undefined) return null;
  return (
    <p class="excerpt">
      …{markdown.slice(boundary(markdown, Math.max(0, start - CONTEXT_CHARACTERS)), start)}
      <mark>{clip(markdown.slice(start, end))}</mark>
      {markdown.slice(end, boundary(markdown, end + CONTEXT_CHARACTERS))}…
    </p>
  );
}

interface Props {
  field: Field;
  markdown: string;
  evidence?: Evidence;
  correction?: string;
  isOpen: boolean;
  onToggle: () => void;
  onCorrect: (text: string | undefined) => void;
}

export function FieldRow({ field, markdown, evidence, correction, isOpen, onToggle, onCorrect }: Props) {
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isOpen) row.current?.scrollIntoView({ block: 'nearest' });
  }, [isOpen]);
  const found = field.value == null ? '' : textOf(field.value);
  const standing = evidence?.grounded ? 'grounded' : 'not grounded';
  const state = field.value == null || !evidence ? 'not found' : standing;
  return (
    <li ref={row} class={isOpen ? 'open' : undefined}>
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
          {evidence && <Excerpt markdown={markdown} evidence={evidence} />}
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
