import Type, { type TProperties } from 'typebox';
import { AnyObject, Closed, OneOfStrings, Text } from './builders.ts';

const node = (types: string[], properties: TProperties) => Closed({ type: OneOfStrings(types), ...properties });

/** The tree's three schemas. `refer` writes a reference to one of them, since that depends on where they are put. */
function treeSchemas(refer: (name: string) => string) {
  const blocks = Type.Array(Type.Ref(refer('TreeBlock')));
  const inlines = Type.Array(Type.Ref(refer('TreeInline')));
  const text = Type.String();
  const cells = Type.Array(inlines);
  return {
    Tree: node(['document'], { children: blocks, metadata: Type.Optional(AnyObject()) }),
    TreeBlock: Type.Union([
      node(['heading'], { level: Type.Integer({ minimum: 1, maximum: 6 }), content: inlines, children: blocks }),
      node(['paragraph'], { content: inlines }),
      node(['list'], {
        ordered: Type.Boolean(),
        tight: Type.Boolean(),
        start: Type.Optional(Type.Integer({ minimum: 0 })),
        items: Type.Array(Closed({ children: blocks, checked: Type.Optional(Type.Boolean()) })),
      }),
      node(['blockquote'], { children: blocks }),
      node(['code_block'], {
        text,
        fenced: Type.Boolean(),
        language: Text(),
        info: Text(),
        fence_char: Type.Optional(OneOfStrings(['`', '~'])),
        fence_length: Type.Optional(Type.Integer({ minimum: 3 })),
      }),
      node(['table'], {
        alignments: Type.Array(Type.Union([OneOfStrings(['left', 'center', 'right']), Type.Null()])),
        header: cells,
        rows: Type.Array(cells),
      }),
      node(['thematic_break'], {}),
      node(['html_block'], { text }),
    ]),
    TreeInline: Type.Union([
      node(['text', 'inline_code', 'html_inline'], { text }),
      node(['strong', 'emphasis', 'strikethrough'], { content: inlines }),
      node(['link'], { href: text, content: inlines, title: Text() }),
      node(['image'], { src: text, alt: Text(), title: Text() }),
      node(['hardbreak'], {}),
    ]),
  };
}

/** As components of the OpenAPI document. */
export const TREE_COMPONENTS = Object.entries(treeSchemas((name) => `${name}#`)).map(([$id, schema]) => ({
  ...schema,
  $id,
}));

const { Tree, ...$defs } = treeSchemas((name) => `#/$defs/${name}`);

/** As one JSON Schema that stands alone. It uses nothing that draft 7 and 2020-12 read differently. */
export const TREE_SCHEMA = { title: 'Sheaf document tree', ...Tree, $defs };
