type LogMethod = (fields: object, message: string) => void;

/** The part of pino that the rooms use. */
export interface Logger {
  debug: LogMethod;
  info: LogMethod;
  warn: LogMethod;
  error: LogMethod;
  child(fields: Record<string, unknown>): Logger;
}
