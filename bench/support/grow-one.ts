// Converts one generated page in a process of its own, so that the memory that it gains is that page's. Prints "ms megabytes".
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

const before = process.memoryUsage.rss();
convert(input);
const megabytes = (process.memoryUsage.rss() - before) / 2 ** 20;
const time = await medianTimes(ROUNDS, { convert: () => convert(input) });
console.log(time('convert'), megabytes);
