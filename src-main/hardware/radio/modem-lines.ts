// Sets RTS and DTR by ioctl. The serial library clears BREAK first, and gives up if that fails,
// as it does on the AIOC, CH343, CH347 and the second port of a CP2105.
import type * as Koffi from 'koffi'
import { constants } from 'node:os'
import { getSystemErrorName } from 'node:util'
import { loadNative } from '../../platform/native'
import type { ControlLines } from './link'

/** TIOCMGET, TIOCMBIS and TIOCMBIC. */
const REQUESTS =
  process.platform === 'linux'
    ? { read: 0x5415, raise: 0x5416, lower: 0x5417 }
    : { read: 0x4004746a, raise: 0x8004746c, lower: 0x8004746b }
const BITS = { dtr: 0x002, rts: 0x004 }

let systemCall: { koffi: typeof Koffi; ioctl: (...values: unknown[]) => number } | undefined

/** Returns the error's number, or 0. */
function ioctl(fd: number, request: number, bits: number): number {
  if (!systemCall) {
    const koffi = loadNative<typeof Koffi>('koffi')
    systemCall = { koffi, ioctl: koffi.load(null).func('int ioctl(int, unsigned long, ...)') }
  }
  const result = systemCall.ioctl(fd, request, 'int *', Int32Array.of(bits))
  return result === -1 ? systemCall.koffi.errno() : 0
}

/** False of a pseudo-terminal and its kin, which have no line that could key anything. */
export function hasModemLines(fd: number): boolean {
  const { ENOTTY, EINVAL } = constants.errno
  return ![ENOTTY, EINVAL].includes(ioctl(fd, REQUESTS.read, 0))
}

export function setModemLines(fd: number, { rts, dtr }: ControlLines): void {
  const high = (rts ? BITS.rts : 0) | (dtr ? BITS.dtr : 0)
  const low = (BITS.rts | BITS.dtr) & ~high
  const errno = (low && ioctl(fd, REQUESTS.lower, low)) || (high && ioctl(fd, REQUESTS.raise, high))
  if (errno !== 0) throw new Error(`the port answers ${getSystemErrorName(-errno)}`)
}
