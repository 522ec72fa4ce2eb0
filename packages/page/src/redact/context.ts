/** A label stands this close before its value, with the markup of JSON between them. */
const LABEL_REACH = 40;
/** The part of an address that is searched for its start. */
const ADDRESS_REACH = 200;

const CODE_LABEL =
  /(?:(?<![a-z])(?:sku|isbn|issn|ean|upc|gtin|mpn|asin|imei|doi|id|uid|model|part|item|art|serial|version|order|invoice|tracking|ref|barcode|artikelnummer|patent)(?:-?1[0-4]|8)?(?:[ ._-]{0,2}(?:number|no|nr|code))?|(?:product|variant)_?id)[\s"':=#.*|]{0,12}$/i;
const PHONE_LABEL =
  /(?:phone|(?<![a-z])(?:tel|t[eé]l[eé]?(?:fon[oe]?|foon|fax)?|ph|fax|mobile?|mob|m[oó]vil|cell|celular|handy|call(?:to)?|dial|sms|hotline|whatsapp|wa\.me\/|тел(?:ефон)?)|電話(?:番号)?|电话|手机|전화)(?:[ ._-]{0,2}(?:number|nummer|no|nr|us|me|now|at|on)){0,3}[\s"':：=#.*|>]{0,12}(?:(?<=[ .:])- ?|(?<=:)\/\/)?$/i;
const IN_ADDRESS = /(?:\/\/|www\.|(?:^|[\s"'(=])\.{0,2}\/\w|\?[\w-]+=|\w\.[a-z]{2,6}\/)[^\s"'<>()]*$/;

const before = (text: string, start: number, reach: number) => text.slice(Math.max(0, start - reach), start);

export const isCalledPhone = (text: string, start: number): boolean =>
  PHONE_LABEL.test(before(text, start, LABEL_REACH));

/** Whether the number at `start` is labelled as a product's code or the like, or is part of a web address. */
export const isIdentifier = (text: string, start: number): boolean =>
  CODE_LABEL.test(before(text, start, LABEL_REACH)) || IN_ADDRESS.test(before(text, start, ADDRESS_REACH));

export const digitsOf = (text: string): string => text.replace(/\D/g, '');
