/** The document tree. Its keys are snake_case, to match fenic's `markdown.to_json`. */
export interface DocumentNode {
  type: 'document';
  children: BlockNode[];
  metadata?: Record<string, unknown>;
}

export interface ListItem {
  children: BlockNode[];
  checked?: boolean;
}

export type Alignment = 'left' | 'center' | 'right' | null;

export type BlockNode =
  | { type: 'heading'; level: number; content: InlineNode[]; children: BlockNode[] }
  | { type: 'paragraph'; content: InlineNode[] }
  | { type: 'list'; ordered: boolean; tight: boolean; start?: number; items: ListItem[] }
  | { type: 'blockquote'; children: BlockNode[] }
  | {
      type: 'code_block';
      text: string;
      fenced: boolean;
      language?: string;
      info?: string;
      fence_char?: string;
      fence_length?: number;
    }
  | { type: 'table'; alignments: Alignment[]; header: InlineNode[][]; rows: InlineNode[][][] }
  | { type: 'thematic_break' }
  | { type: 'html_block'; text: string };

export type InlineNode =
  | { type: 'text' | 'inline_code' | 'html_inline'; text: string }
  | { type: 'strong' | 'emphasis' | 'strikethrough'; content: InlineNode[] }
  | { type: 'link'; href: string; content: InlineNode[]; title?: string }
  | { type: 'image'; src: string; alt?: string; title?: string }
  | { type: 'hardbreak' };
