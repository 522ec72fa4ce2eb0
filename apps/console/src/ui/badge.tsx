const TONES: Record<string, string> = {
  completed: 'good',
  delivered: 'good',
  grounded: 'good',
  running: 'busy',
  pending: 'busy',
  corrected: 'busy',
  failed: 'bad',
  'not grounded': 'bad',
};

export const Badge = ({ text }: { text: string }) => <span class={`badge ${TONES[text] ?? ''}`}>{text}</span>;
