import type { Element } from '../../dom/nodes.ts';
import { closest, findElements } from '../../dom/walk.ts';
import type { ElementReader } from '../flow.ts';
import { title } from './heading.ts';
import { control } from './phrases.ts';

/** The element's ARIA role. Tabs made of radio buttons have none, and are known by their classes. */
export function roleOf(element: Element): string | undefined {
  if (element.name === 'label' && element.parentNode?.getAttribute('class')?.startsWith('tabbed-labels')) return 'tab';
  return element.getAttribute('role') ?? (element.getAttribute('class') === 'tabbed-block' ? 'tabpanel' : undefined);
}

const isTab = (element: Element) => roleOf(element) === 'tab';

/** Pairs each run of tabs with the run of panels after it, if they are as many. */
function pairTabs(root: Element): Map<Element, Element> {
  const groups: { tabs: Element[]; panels: Element[] }[] = [];
  for (const element of findElements(root, (each) => isTab(each) || roleOf(each) === 'tabpanel')) {
    const group = groups.at(-1);
    if (!isTab(element)) group?.panels.push(element);
    else if (group?.panels.length === 0) group.tabs.push(element);
    else groups.push({ tabs: [element], panels: [] });
  }
  const pairs = new Map<Element, Element>();
  for (const { tabs, panels } of groups) {
    for (const [index, tab] of tabs.entries()) {
      const panel = panels[index];
      const standsApart = panel && !closest(panel, isTab);
      if (standsApart && panels.length === tabs.length) pairs.set(tab, panel).set(panel, tab);
    }
  }
  return pairs;
}

/** A tab's label is written above its panel, where it says what the panel holds. */
export const tab: ElementReader = (element, flow) => {
  flow.tabs ??= pairTabs(flow.source);
  if (!flow.tabs.has(element)) control(element, flow);
};

export const tabPanel: ElementReader = (element, flow) => {
  const label = flow.tabs?.get(element);
  if (label) title(label, flow);
  flow.readBlock(element);
};
