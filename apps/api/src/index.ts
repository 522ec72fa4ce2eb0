export { checkExposure, type RunningApi, startApi } from './server.ts';
