// Converts one generated page in a process of its own, so that the peak memory is that page's. Prints "ms megabytes".
import { convert } from './convert.ts';
import { medianTimes } from './measure.ts';
import { growingPage } from './shapes.ts';

const ROUNDS = 7;
const [shape = '', size] = process.argv.slice(2);
const input = {
  body: growingPage(shape, Number(size)),
  url: 'http://127.0.0.1/',
  contentType: 'text/html; charset=utf-8',
};

const before = process.memoryUsage.rss() / 1024;
convert(input);
const peakMegabytes = (process.resourceUsage().maxRSS - before) / 1024;
const time = await medianTimes(ROUNDS, { convert: () => convert(input) });
console.log(time('convert'), peakMegabytes);
