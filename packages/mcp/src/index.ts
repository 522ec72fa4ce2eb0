export type { Send } from './api.ts';
export { answerHttp } from './transports/http.ts';
export { serveStdio } from './transports/stdio.ts';
