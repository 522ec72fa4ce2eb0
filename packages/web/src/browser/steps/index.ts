/**
 * The page steps that scrape actions and sessions share.
 *
 * `web.openTab(request)` gives a `LiveTab`: a blank, guarded tab in a browser that the render pool neither counts nor
 * recycles. `request` is a `PageRequest` whose `url` only says which site may see `headers`, and whose `signal` ends the
 * tab. `tab.page` is Playwright's page and `tab.cdp` its protocol session. `tab.close()` must always be called.
 *
 * A step takes a `Turn`, `{ tab, deadline }`, and a `Target` is a CSS selector or an element handle. One runs at a time.
 * These act, wait for any navigation that follows and for the content to settle, and give warnings:
 *
 *   navigate(turn, url)   click(turn, target)   clickAll(turn, selector)   press(turn, key)   pause(turn, ms)
 *   write(turn, text, target?)   replaces the target's text, or types where the focus is
 *   scroll(turn, direction, target?)   scrollToEnd(turn, direction, target, maxScrolls)   scrollTo(turn, target)
 *   waitForElement(turn, selector)   step(turn, work)   for any other input, such as `tab.page.mouse.click`
 *
 * These only look: `screenshot(turn, options)` gives a `Capture`, `readTab(turn)` a `LoadedPage`, and
 * `bounded(turn, work)` runs any other look within the deadline.
 *
 * All reject with a `SheafError` that holds no typed text: `SCRAPE_ACTION_ERROR` with the reason, the site's fault if a
 * navigation failed (the tab can go on), or `SCRAPE_BROWSER_ERROR` if the tab is gone.
 */
export { screenshot } from './capture.ts';
export { click, clickAll, press, write } from './input.ts';
export { type LiveTab, navigate, readTab } from './live-tab.ts';
export { scroll, scrollTo, scrollToEnd } from './scroll.ts';
export { bounded, pause, step, stepFault, type Turn } from './step.ts';
export { type Target, waitForElement } from './target.ts';
