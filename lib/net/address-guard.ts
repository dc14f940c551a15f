import { lookup } from 'node:dns/promises';
import { BlockList, isIP, type LookupFunction } from 'node:net';
import { NetError } from './http.ts';

/** The IP addresses of a name. */
export type Resolver = (host: string) => Promise<string[]>;

/** The code by which a refusal in the agent's lookup is recognised, once node-fetch has wrapped it. */
export const BLOCKED_CODE = 'KATZ_BLOCKED';

export const systemResolver: Resolver = async (host) =>
  (await lookup(host, { all: true })).map(({ address }) => address);

function ranges(family: 'ipv4' | 'ipv6', subnets: string): (address: string) => boolean {
  const list = new BlockList();
  for (const [start = '', bits] of subnets.split(/\s+/).map((subnet) => subnet.split('/')))
    list.addSubnet(start, Number(bits), family);
  return (address) => list.check(address, family);
}

// From IANA's registries of special-purpose addresses.
const isSpecialV4 = ranges(
  'ipv4',
  `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24
   192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3`,
);
const isGlobalV6 = ranges('ipv6', '2000::/3');
const isSpecialV6 = ranges('ipv6', '2001::/23 2001:db8::/32 2002::/16 3fff::/20');
/** IPv4-mapped and NAT64 addresses, which stand for the IPv4 address in their last 32 bits. */
const wrapsV4 = ranges('ipv6', '::ffff:0:0/96 64:ff9b::/96');

export function isPublicAddress(address: string): boolean {
  if (isIP(address) === 4) return !isSpecialV4(address);
  if (isIP(address) !== 6 || address.includes('%')) return false;
  if (!wrapsV4(address)) return isGlobalV6(address) && !isSpecialV6(address);
  const groups = new URL(`http://[${address}]`).hostname.slice(1, -1).split(':').slice(-2);
  const bytes = groups.map((group) => parseInt(group || '0', 16)).flatMap((group) => [group >> 8, group & 255]);
  return !isSpecialV4(bytes.join('.'));
}

/** Without the brackets of an IPv6 address, or a final dot. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$|\.+$/g, '');
}

export function blocked(url: URL, reason: string): NetError {
  return new NetError('blocked_address', `Refused to connect to ${url.protocol}//${url.host}: ${reason}.`);
}

/** Checks an address as written. The URL parser has already turned octal, hexadecimal and short IPv4 into dotted form. */
export function checkAddress(url: URL, isUsersOwn: boolean): void {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') throw blocked(url, 'only http and https are allowed');
  if (url.username || url.password) throw blocked(url, 'the address holds a user name or password');
  if (isUsersOwn) return;
  if (!['', '80', '443'].includes(url.port)) throw blocked(url, 'only ports 80 and 443 are allowed');
  const host = hostOf(url);
  if (isIP(host) ? !isPublicAddress(host) : /^[^.]*$|\.(localhost|local|internal|home\.arpa)$/.test(host))
    throw blocked(url, 'it is not a public address');
}

/** Hands the socket the very addresses that were checked, so that a name cannot change its answer in between. */
export function guardedLookup(resolver: Resolver): LookupFunction {
  return (host, { all }, done) => {
    const fail = (code: string): void => done(Object.assign(new Error(code), { code }), []);
    resolver(host).then(
      (addresses) => {
        const found = addresses.map((address) => ({ address, family: isIP(address) }));
        if (!found[0]) fail('ENOTFOUND');
        else if (!addresses.every(isPublicAddress)) fail(BLOCKED_CODE);
        else if (all) done(null, found);
        else done(null, found[0].address, found[0].family);
      },
      () => fail('ENOTFOUND'),
    );
  };
}
