import { messageOf } from '@shared/base/errors'
import type { Command } from 'commander'
import { HARDWARE_DRIVERS } from '../../../hardware/devices/hardware-drivers'
import { listSerialPorts } from '../../../hardware/radio/transports'
import { printJson, printLine, printNote } from '../../../platform/command-line/terminal'

const ALWAYS_THERE = [
  { address: 'sim', label: 'Simulated air', input: true, output: true },
  { address: 'file:PATH', label: 'A recording', input: true, output: true },
  { address: 'rtltcp://HOST:PORT', label: 'An rtl_tcp server', input: true, output: false },
  { address: 'udp://127.0.0.1:PORT', label: 'Audio of GQRX or SDR++', input: true, output: false },
  { address: '-', label: 'Standard input', input: true, output: false },
]

export function addDevicesCommand(program: Command): void {
  program
    .command('devices')
    .description('list sound cards, SDRs and serial ports')
    .option('--json', 'print one JSON object a line')
    .action(({ json = false }: { json?: boolean }) => run(json))
}

async function run(json: boolean): Promise<void> {
  const orNone = <Item>(source: string, listing: Promise<Item[]>) =>
    listing.catch((error: unknown) => {
      printNote(`${source}: ${messageOf(error)}`)
      return []
    })
  const [ports, ...found] = await Promise.all([
    orNone('serial ports', listSerialPorts()),
    ...HARDWARE_DRIVERS.map((driver) => orNone(driver.scheme, driver.list())),
  ])
  if (json) {
    for (const device of [ALWAYS_THERE[0], ...found.flat()])
      printJson({ kind: 'device', ...device })
    for (const port of ports) printJson({ kind: 'serial-port', ...port })
    return
  }
  const devices = [...found.flat(), ...ALWAYS_THERE]
  const width = Math.max(...devices.map(({ address }) => address.length))
  printLine('Devices, for --input and --output:')
  for (const { address, label, input, output } of devices) {
    const directions = `${input ? 'in' : '  '} ${output ? 'out' : '   '}`
    printLine(`  ${address.padEnd(width)}  ${directions}  ${label}`)
  }
  printLine('Serial ports, for --radio after icom:, kenwood:, yaesu:, ft817:, rts: or dtr:')
  for (const { path, label } of ports) printLine(`  ${path.padEnd(width)}  ${label}`)
  if (ports.length === 0) printLine('  none')
}
