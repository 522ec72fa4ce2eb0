import { readdirSync, readFileSync, readlinkSync } from 'node:fs';

function descriptorsOf(pid) {
  return readdirSync(`/proc/${pid}/fd`).map((descriptor) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${descriptor}`);
    } catch {
      return 'closed meanwhile';
    }
  });
}

/** Which of these running processes has the other end of a loopback connection. Linux only. */
export function ownerOf({ remotePort, localPort }, processes) {
  const portOf = (address = '') => Number.parseInt(address.split(':')[1], 16);
  const inode = readFileSync('/proc/net/tcp', 'utf8')
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .find(([, from, to]) => portOf(from) === remotePort && portOf(to) === localPort)?.[9];
  return processes.find(({ child }) => !child.killed && descriptorsOf(child.pid).includes(`socket:[${inode}]`));
}
