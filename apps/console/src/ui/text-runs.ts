export interface Span {
  start: number;
  end: number;
}

export interface Run {
  text: string;
  isHeading: boolean;
  isMarked: boolean;
}

/** Cuts `text` where a Markdown heading or the marked span starts or ends. The runs add up to the text. */
export function runsOf(text: string, marked?: Span): Run[] {
  let offset = 0;
  return text.split(/^(#{1,6} .*)/m).flatMap((part, index) => {
    const [start = 0, end = 0] = marked ? [marked.start, marked.end].map((at) => Math.max(0, at - offset)) : [];
    offset += part.length;
    return [part.slice(0, start), part.slice(start, end), part.slice(end)]
      .map((piece, place) => ({ text: piece, isHeading: index % 2 === 1, isMarked: place === 1 }))
      .filter((run) => run.text);
  });
}
