export { queueJobEvents } from './job-events.ts';
