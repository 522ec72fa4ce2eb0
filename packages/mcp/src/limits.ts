/** Clients give a call 60 s, and most do not extend that for progress. This leaves time to read the result. */
export const LONGEST_WAIT_SECONDS = 45;
/** The `timeout` of a request that has no job to come back to. */
export const REQUEST_TIMEOUT_MS = LONGEST_WAIT_SECONDS * 1000;
/** Whatever is still unanswered then gets an error of ours, just before the client's own. */
export const CALL_DEADLINE_MS = 55_000;

/** About 5,000 tokens: an ordinary page whole, and well under the size at which clients warn. */
export const DEFAULT_CHARACTERS = 20_000;
/** Less would be mostly the note that it was cut. */
export const FEWEST_CHARACTERS = 500;
export const MOST_CHARACTERS = 200_000;
/** Of one output. Each `read_more` unpacks it all, and no model reads this much. */
export const KEPT_CHARACTERS = 8_000_000;
/** 5 MB in base64, the most that models commonly take. */
export const IMAGE_BYTES = 3_750_000;
