// Keys the radio in its first argument, and then does what standard input tells it.
import { onExit } from '@main/hardware/radio/exit-guard'
import { openRadio } from '@main/hardware/radio/open-radio'
import { PttGuard } from '@main/hardware/radio/ptt-guard'

const ORDERS: Record<string, () => unknown> = {
  throw() {
    throw new Error('broken\nbadly')
  },
  reject: () => Promise.reject(new Error('broken\nbadly')),
  print: () => process.stdout.write('anyone there?\n'),
}

void openRadio(process.argv[2]).then(async (radio) => {
  const guard = new PttGuard(radio, {
    leadMs: 0,
    watchdogMs: 60_000,
    onState: ({ phase }) => process.stdout.write(`${phase}\n`),
  })
  onExit(() => guard.close())
  process.stdin.on('data', (order) => void ORDERS[String(order)]())
  await guard.key()
})
