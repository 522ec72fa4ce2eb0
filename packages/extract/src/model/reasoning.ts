/** A reply without the reasoning before it. It is empty if the reasoning never ends. */
export function withoutReasoning(reply: string): string {
  // Some chat templates open the block themselves, so only its end shows.
  const text = reply.split(/<\/(?:think|thinking|reasoning)>/i).at(-1) ?? '';
  return /^\s*<(?:think|thinking|reasoning)>/i.test(text) ? '' : text;
}
