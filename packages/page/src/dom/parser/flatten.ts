import { LIMITS } from '@sheaf/contract';
import { detach, type Element, type Node } from '../nodes.ts';
import { BLOCK, UNSEEN } from '../tags.ts';
import { walk } from '../walk.ts';

const holdsOnlyText = ({ firstChild, lastChild }: Element) => firstChild === lastChild && firstChild?.nodeType !== 1;

/** Lifts all that is under `parent` to one level. An empty copy of each block keeps its words apart from the next. */
function flatten(parent: Element): void {
  const lifted: Node[] = [];
  const markEdge = (element: Element) => {
    if (element.flags & BLOCK) lifted.push(element.shallowCopy());
  };
  for (const child of parent.childNodes) {
    walk(
      detach(child),
      (node) => {
        if (node.nodeType === 3 || holdsOnlyText(node)) {
          lifted.push(node);
          return false;
        }
        markEdge(node);
        return !(node.flags & UNSEEN);
      },
      markEdge,
    );
  }
  for (const node of lifted) parent.append(detach(node));
}

/** Holds the tree to the depth limit, so that later steps may recurse. Tells whether anything was flattened. */
export function limitDepth(root: Element): boolean {
  let depth = 0;
  let flattened = false;
  walk(
    root,
    (node) => {
      if (node.nodeType === 3) return false;
      if (depth < LIMITS.pageDepth - 1) return ++depth;
      if (!node.children.every(holdsOnlyText)) {
        flatten(node);
        flattened = true;
      }
      return false;
    },
    () => depth--,
  );
  return flattened;
}
