import { useEffect, useState } from 'preact/hooks';

// Long enough to be read.
const NOTICE_MS = 2000;

/** A page that is served over plain HTTP from another machine has no `navigator.clipboard`. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isDone = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isDone;
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByCommand(text);
  }
}

export function CopyButton({ text }: { text: () => string }) {
  const [notice, setNotice] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setNotice(''), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  const onClick = async () => setNotice((await copy(text())) ? 'Copied' : 'Not allowed: select the text instead');
  return (
    <button type="button" class="small" aria-live="polite" onClick={onClick}>
      {notice || 'Copy'}
    </button>
  );
}
