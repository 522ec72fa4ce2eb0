import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allowsAddress, parsePolicy } from '../src/egress/policy.ts';

const open = parsePolicy(['public']);

test.each(['8.8.8.8', '172.32.0.1', '2606:4700::1', '::ffff:8.8.8.8', '64:ff9b::808:808', '2002:808:808::1'])(
  '%s is public',
  (address) => expect(allowsAddress(open, address)).toBe(true),
);

test.each(
  `0.0.0.0 127.0.0.1 10.1.2.3 172.16.0.1 192.168.1.1 169.254.169.254 168.63.129.16 100.100.100.200 192.0.0.192
  198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 ::7f00:1 fe80::1 fd00:ec2::254 fec0::1 ff02::1 2001::1 2001:db8::1
  64:ff9b:1::808:808 ::ffff:0:a00:1 nonsense`.split(/\s+/),
)('%s is not public', (address) => expect(allowsAddress(open, address)).toBe(false));

test('an IPv4 address is as public inside an IPv6 one as it is alone', () => {
  fc.assert(
    fc.property(fc.ipV4(), (address) => {
      const hex = Buffer.from(address.split('.').map(Number)).toString('hex').replace(/.{4}/, '$&:');
      for (const form of [`::ffff:${address}`, `64:ff9b::${hex}`, `2002:${hex}::1`]) {
        expect(allowsAddress(open, form)).toBe(allowsAddress(open, address));
      }
    }),
  );
});

test.each([
  ['10.0.0.0/8', '10.9.9.9', true],
  ['10.0.0.0/8', '::ffff:10.9.9.9', true],
  ['10.0.0.0/8', '64:ff9b::a09:909', false],
  ['10.0.0.0/8', '8.8.8.8', false],
  ['::ffff:10.0.0.0/104', '10.9.9.9', true],
  ['10.0.0.1', '10.0.0.1', true],
  ['10.0.0.1', '10.0.0.2', false],
  ['::1', '::1', true],
  ['fd00::/8', 'fd12::1', true],
])('under %s, %s is allowed: %s', (entry, address, allowed) => {
  expect(allowsAddress(parsePolicy([entry]), address)).toBe(allowed);
});

test('listed names are compared as URLs spell them', () => {
  expect([...parsePolicy(['Intranet.Test.', 'bücher.test']).names]).toEqual(['intranet.test', 'xn--bcher-kva.test']);
});
