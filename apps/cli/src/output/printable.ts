// Every control character but the tab and line ends. A lone carriage return could write over a line.
const CONTROLS = /[^\P{Cc}\t\n\r]|\r(?!\n)/gu;

/** Text that cannot steer a terminal, even through a pipe that ends in one. */
export const printable = (text: string): string => text.replace(CONTROLS, '\uFFFD');

export const oneLine = (text: string): string => printable(text.replace(/[\t\n\r]+/g, ' '));

/** JSON leaves DEL and the 8-bit controls bare. Escaping them too loses nothing. */
export const jsonText = (value: unknown, indent?: number): string =>
  JSON.stringify(value ?? null, null, indent).replace(
    CONTROLS,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
