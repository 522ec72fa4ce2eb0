import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Actions } from './actions.ts';
import { Closed, CssSelector, Flag, MapOf, OneOfStrings, Text } from './builders.ts';
import { changeTrackingProperties } from './changes.ts';
import { jsonOptionProperties } from './extraction.ts';
import { type Format, FormatList, type PlainName, scrapeFormats } from './formats.ts';
import { Parsers } from './parsers.ts';
import { WebhookInput } from './webhooks.ts';

const Selectors = (description: string) =>
  Type.Optional(Type.Array(CssSelector, { maxItems: LIMITS.selectors, description }));

const Location = Closed(
  {
    country: Type.Optional(Type.String({ pattern: '^[A-Za-z]{2}$', description: 'ISO 3166-1 alpha-2, such as DE.' })),
    languages: Type.Optional(
      Type.Array(Type.String({ pattern: '^[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8}){0,4}$', description: 'Such as de-DE.' }), {
        maxItems: LIMITS.languages,
      }),
    ),
  },
  {
    description: "Sets the languages asked for and the browser's locale. It does not change the address we call from.",
  },
);
export type Location = Static<typeof Location>;

const NoEffect = Type.Optional(Type.Unknown({ description: 'Accepted, with a warning that it has no effect.' }));

const optionProperties = {
  onlyMainContent: Flag('Drop menus, footers, consent boxes and the like.', true),
  includeTags: Selectors('Keep only what these CSS selectors match.'),
  excludeTags: Selectors('Drop what these CSS selectors match.'),
  headers: Type.Optional(
    MapOf(Type.String({ maxLength: LIMITS.headerLength }), {
      maxProperties: LIMITS.headers,
      description: "Sent to the page's own site only.",
    }),
  ),
  waitFor: Type.Optional(
    Type.Integer({ minimum: 0, maximum: LIMITS.waitForMs, description: 'Milliseconds to wait in the browser.' }),
  ),
  actions: Type.Optional(Actions),
  timeout: Type.Optional(
    Type.Integer({ minimum: 1, maximum: LIMITS.timeoutMs, description: 'Milliseconds, retries included.' }),
  ),
  render: Type.Optional(
    OneOfStrings(['auto', 'always', 'never'], { default: 'auto', description: 'When to use the browser.' }),
  ),
  encoding: Type.Optional(Type.String({ maxLength: 40, description: "Overrides the page's character set." })),
  parsers: Type.Optional(Parsers),
  redactPII: Flag('Mask e-mail addresses, and phone, card and IBAN numbers.', false),
  mobile: Flag('Ask as a phone.', false),
  location: Type.Optional(Location),
  blockAds: Flag('Leave out advertisements and trackers.', true),
  removeBase64Images: Flag('Replace the target of an embedded image with a short marker.', true),
  skipTlsVerification: Flag('Accept a certificate that cannot be verified.', false),
  maxAge: Type.Optional(
    Type.Integer({ minimum: 0, default: 0, description: 'Serve a cached copy younger than this many milliseconds.' }),
  ),
  storeInCache: Flag('Keep the page for later requests with `maxAge`.', true),
  proxy: Type.Optional(OneOfStrings(['basic', 'auto', 'stealth', 'enhanced'], { description: 'Always `basic`.' })),
  fastMode: NoEffect,
  auditMetadata: NoEffect,
  domainTools: NoEffect,
  toolDetail: NoEffect,
};

export const clientProperties = {
  origin: Text("The client's name."),
  integration: Type.Optional(Type.Union([Type.String(), Type.Null()])),
};

const callProperties = {
  url: Type.String({ description: 'Without a scheme, `http://` is assumed.' }),
  async: Flag('Answer at once with an id, instead of waiting for the page.', false),
  webhook: Type.Optional(WebhookInput),
  ...clientProperties,
};

export const v2OptionProperties = {
  formats: Type.Optional(FormatList<Format | PlainName<Format>>(scrapeFormats, 'markdown')),
  ...optionProperties,
};
export const ScrapeOptionsInput = Closed(v2OptionProperties);
export type ScrapeOptionsInput = Static<typeof ScrapeOptionsInput>;

export const ScrapeBody = Closed(
  { ...callProperties, ...v2OptionProperties },
  { examples: [{ url: 'https://example.com', formats: ['markdown', 'links'] }] },
);
export type ScrapeBody = Static<typeof ScrapeBody>;

const JsonOptionsV1 = Type.Optional(Closed({ ...jsonOptionProperties, mode: Type.Optional(Type.Literal('llm')) }));

const v1OptionProperties = {
  formats: Type.Optional(
    FormatList<Format | PlainName<Format> | 'json' | 'extract' | 'screenshot@fullPage'>(scrapeFormats, 'markdown', [
      'json',
      'extract',
      'screenshot@fullPage',
    ]),
  ),
  ...optionProperties,
  parsePDF: Flag('With false, a PDF is returned as base64.', true),
  geolocation: Type.Optional(Location),
  jsonOptions: JsonOptionsV1,
  extract: JsonOptionsV1,
  changeTrackingOptions: Type.Optional(Closed(changeTrackingProperties)),
};
export const ScrapeOptionsInputV1 = Closed(v1OptionProperties);
export type ScrapeOptionsInputV1 = Static<typeof ScrapeOptionsInputV1>;

export const ScrapeBodyV1 = Closed(
  { ...callProperties, ...v1OptionProperties },
  { examples: [{ url: 'https://example.com', formats: ['markdown', 'links'] }] },
);
export type ScrapeBodyV1 = Static<typeof ScrapeBodyV1>;

export const IdParams = Type.Object({ id: Type.String() });
export type IdParams = Static<typeof IdParams>;
