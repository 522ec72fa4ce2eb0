import type { StructureFormat, StructureResults } from '@sheaf/contract';
import type { MarkdownDocument } from '../document.ts';

export type FormatName = StructureFormat['type'];
export type OptionsOf = { [Name in FormatName]: Extract<StructureFormat, { type: Name }> };
export type ResultOf<Name extends FormatName> = Required<StructureResults>[Name];

export type Format<Name extends FormatName> = (
  document: MarkdownDocument,
  options: OptionsOf[Name],
) => ResultOf<Name> | Promise<ResultOf<Name>>;
