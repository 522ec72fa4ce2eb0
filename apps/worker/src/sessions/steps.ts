import { findFormat, LIMITS, type PageSnapshot, type SessionCommand, type StepOf, type Verdict } from '@sheaf/contract';
import type { SessionPage } from '@sheaf/web';
import { assembleDocument, documentJson } from '../pipeline/document.ts';
import { keepCapture } from '../pipeline/drive.ts';
import { withPreparedOptions } from '../pipeline/prepare.ts';
import { readPage, type Subject } from '../pipeline/read.ts';
import type { Attempt, Services } from '../services.ts';
import { keepChecking } from './verify.ts';

interface Scene {
  services: Services;
  page: SessionPage;
  command: Extract<SessionCommand, { kind: 'step' }>;
  attempt: Attempt;
}

const LOGIN_LEFT_OUT = 'The credentials in url were not sent. Give them in the url that opens the session.';

const subjectOf = ({ page: { url }, command: { id, options } }: Scene): Subject => ({
  id,
  url,
  sourceUrl: url,
  options,
});

/** Stores a screenshot, if one was asked for. */
async function photograph(scene: Scene): Promise<{ screenshot?: string; warnings: string[] }> {
  const { services, page, command, attempt } = scene;
  const format = findFormat(command.options, 'screenshot');
  if (!format) return { warnings: [] };
  const capture = await page.screenshot(format, attempt.deadline);
  const screenshot = await keepCapture(services, subjectOf(scene), attempt.tenant, capture);
  return { screenshot, warnings: capture.warning ? [capture.warning] : [] };
}

async function read(scene: Scene): Promise<string> {
  const { services, page, attempt } = scene;
  const result = await withPreparedOptions(services, subjectOf(scene), attempt, async (subject) => {
    const loaded = await page.read(attempt.deadline);
    const { warnings, ...driven } = await photograph(scene);
    loaded.warnings = [...(loaded.warnings ?? []), ...warnings];
    const contents = await readPage(services, loaded, subject, attempt);
    return assembleDocument(services, { page: loaded, contents, driven }, subject, attempt);
  });
  return documentJson(result);
}

async function snapshot(scene: Scene, step: StepOf<'snapshot'>): Promise<PageSnapshot> {
  const taken = await scene.page.snapshot(step, scene.attempt.deadline);
  return { ...taken, screenshot: (await photograph(scene)).screenshot };
}

async function checkUrl({ services, page, attempt }: Scene, pattern: string): Promise<Verdict> {
  const text = page.url;
  const passed = await services.threads.run('matchPattern', { pattern, text }, attempt.signal);
  return { passed, observed: text.slice(0, LIMITS.urlLength) };
}

function hasLogin(address: string): boolean {
  const { username, password } = new URL(address);
  return Boolean(username || password);
}

/** Gives the JSON of a step's result and, for a check, whether it passed. */
export async function takeStep(scene: Scene): Promise<{ json: string; passed?: boolean }> {
  const { page, command, attempt } = scene;
  const { step } = command;
  const { deadline, signal } = attempt;
  switch (step.type) {
    case 'read':
      return { json: await read(scene) };
    case 'snapshot':
      return { json: JSON.stringify(await snapshot(scene, step)) };
    case 'findText':
      return { json: JSON.stringify(await page.findText(step, deadline)) };
    case 'verifyUrl':
    case 'verifyText': {
      const check = () => (step.type === 'verifyUrl' ? checkUrl(scene, step.pattern) : page.showsText(step, deadline));
      const verdict = await keepChecking(step, signal, check);
      return { json: JSON.stringify(verdict), passed: verdict.passed };
    }
    default: {
      const warnings = await page.act(step, deadline);
      if (step.type === 'navigate' && hasLogin(step.url)) warnings.push(LOGIN_LEFT_OUT);
      return { json: JSON.stringify({ url: page.url, warning: warnings.join(' ') || undefined }) };
    }
  }
}
