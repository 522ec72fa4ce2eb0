// The weights depend on these lists and their order: train again after a change.

/** Words of class names, ids, roles and `itemprop`. */
export const NAMES = {
  navigation: 'nav navbar navigation menu menus submenu megamenu menuitem dropdown navi subnav topnav drawer offcanvas',
  header: 'header masthead topbar head',
  footer: 'footer foot contentinfo colophon copyright fuss',
  sidebar: 'sidebar aside side rail complementary secondary sidenav',
  widget: 'widget widgets module teaser',
  trail: 'breadcrumb breadcrumbs crumbs pagination pager paging prev previous next skip',
  consent: 'cookie cookies consent gdpr privacy onetrust ot cmp cky cmplz cli',
  overlay: 'modal popup dialog overlay lightbox popover tooltip toast alertdialog flyout',
  signup: 'newsletter subscribe subscription signup login register signin optin paywall mailchimp donate account',
  share: 'share sharing social sharedaddy follow facebook shariff addtoany like likes print',
  related: `related recommended recommendations recommend similar popular trending recent latest more upsell also
    relatedposts recirc suggested recently crosssell`,
  advert: 'ad ads advert advertisement sponsor sponsored promo promotion banner cta announcement',
  comment: 'comment comments commentlist respond disqus kommentar kommentare',
  post: 'post message reply topic thread answer question cooked postbody bb',
  byline: 'author byline bio user username profile avatar signature member',
  meta: 'meta date time timestamp published info stats postmetadata metadata details',
  tags: 'tag tags category categories topics label badge keywords',
  caption: 'caption credit credits figure image photo gallery media video img',
  body: 'body text prose richtext rich rte markdown wysiwyg paragraph copy articlebody bodytext',
  content: 'content main inhalt primary',
  article: 'article entry story blog hentry single news',
  description: 'description desc summary excerpt intro lead abstract overview subtitle hero standfirst',
  title: 'title heading headline name',
  product: 'product products pdp sku collection',
  price: 'price prices pricing amount money offers',
  card: 'card cards item tile grid list listing results result',
  review: 'review reviews rating ratings testimonial testimonials stars yotpo',
  panel: 'faq faqs accordion tab tabs tabpanel spec specs specification specifications feature features',
  control: 'btn button form search filter filters facet facets sort toolbar actions cart controls feedback toggle',
  hidden: 'hidden hide sr visually visuallyhidden screen invisible mobile none sticky',
  docs: 'toc docs doc documentation highlight code sphinx md reference api',
};

export const TAGS = {
  navigation: 'nav menu',
  header: 'header',
  footer: 'footer',
  aside: 'aside dialog',
  main: 'main',
  article: 'article',
  section: 'section',
  form: 'form fieldset',
  control: 'button label',
  item: 'li',
  ordered: 'ol',
  definitions: 'dl details',
  table: 'table',
  figure: 'figure figcaption',
  quote: 'blockquote',
  code: 'pre code',
  paragraph: 'p',
  link: 'a',
  strong: 'b strong',
  remark: 'em i small cite time address',
};

/** Words of the text that hint at furniture. They add to the signs that hold in every language. */
export const CUES = {
  legal: `cookie cookies privacy copyright reserved terms datenschutz datenschutzerklärung impressum agb vorbehalten
    confidentialité privacidad affiliate disclaimer trademarks javascript browser`,
  signup: `newsletter newsletters subscribe inbox login sign register password email abonnieren anmelden registrieren
    abo mail abonnez suscríbete spenden donate`,
  share: 'share facebook twitter pinterest whatsapp linkedin instagram tweet follow teilen folgen partager compartir',
  more: `related also more read next previous popular recent latest recommended similar mehr weiterlesen ähnliche lesen
    weitere thema aussi lire relacionados también`,
  comment: 'comment comments reply replies kommentar kommentare antworten commentaires comentarios',
  byline: `posted published updated author joined posts ago edited tags tagged veröffentlicht autor aktualisiert uhr
    schlagwörter publié`,
  credit: 'photo image getty images credit source foto bild quelle dpa reuters afp advertisement anzeige werbung',
  shop: 'cart checkout shipping returns delivery wishlist stock buy shop sale sort filter warenkorb versand panier',
  review: 'review reviews stars rating verified helpful bewertungen',
  call: 'contact click learn demo started call please view download kontakt hier bitte',
  seller: 'we our us wir unsere uns nous notre',
  speaker: 'i my me thanks ich mein je',
};
