const ESCAPE = '\u001b';
/** The colours of a terminal, the padding of a fixed-width export, and the end-of-file mark of DOS. */
const CONTROL_CODE = new RegExp(`${ESCAPE}\\[[\\d;]{0,32}[mK]|\0|\u001a$`, 'g');

export const withoutControlCodes = (text: string): string => text.replace(CONTROL_CODE, '');
