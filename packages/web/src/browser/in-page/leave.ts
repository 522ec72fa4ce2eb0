/// <reference lib="dom" />

/** Runs in the page, and leaves it for a blank one with none of its handlers run. */
export function leave(): void {
  // This erases every listener. Chromium would run `pagehide` even with scripts disabled.
  document.open();
  // Sent away from outside, the page may linger in another process while the next one begins.
  location.replace('about:blank');
}
