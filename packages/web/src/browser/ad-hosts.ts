import { domainOf } from '../request/site.ts';

/** Domains that serve only adverts and tracking. Tag managers are left out, as some sites load content through them. */
const AD_DOMAINS = new Set(
  `2mdn.net 3lift.com adform.net adnxs.com adroll.com ads-twitter.com adsafeprotected.com adsrvr.org
  amazon-adsystem.com bidswitch.net bluekai.com casalemedia.com chartbeat.com chartbeat.net clarity.ms
  cloudflareinsights.com crazyegg.com criteo.com criteo.net crwdcntrl.net demdex.net doubleclick.net doubleverify.com
  fullstory.com google-analytics.com googleadservices.com googlesyndication.com googletagservices.com hotjar.com
  hs-analytics.net id5-sync.com indexww.com krxd.net media.net mgid.com mixpanel.com moatads.com mouseflow.com
  mxpnl.com nr-data.net openx.net outbrain.com pubmatic.com quantserve.com revcontent.com rlcdn.com
  rubiconproject.com scorecardresearch.com sharethrough.com smartadserver.com taboola.com teads.tv`.split(/\s+/),
);

/** On an ad company's own site, its domain is the content. */
export function isAd(url: URL, page: URL): boolean {
  const domain = domainOf(url) ?? '';
  return AD_DOMAINS.has(domain) && domain !== domainOf(page);
}
