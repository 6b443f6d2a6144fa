import type { DeviceDriver, DeviceRequest, Direction } from '../device'
import { listOnThread, ThreadedDevice } from '../threaded-device'

const WORKER = 'soapy'

/**
 * The latest stream of each direction. Each has its own thread, so that a blocking read never
 * starves a write; SoapySDR hands both the same device.
 */
const latest: Partial<Record<Direction, { address: string; device: Promise<ThreadedDevice> }>> = {}

function open(direction: Direction, request: DeviceRequest): Promise<ThreadedDevice> {
  const other = latest[direction === 'input' ? 'output' : 'input']
  const openAfterOther = async () => {
    const isSame = other?.address === request.address
    const twin = isSame ? await other.device.catch(() => undefined) : undefined
    const otherDirection = twin?.isClosed ? undefined : twin?.format
    return ThreadedDevice.open(WORKER, { ...request, direction, otherDirection })
  }
  const device = openAfterOther()
  latest[direction] = { address: request.address, device }
  return device
}

export const soapyDriver: DeviceDriver = {
  scheme: 'soapy',
  radiates: true,
  list: () => listOnThread(WORKER),
  openInput: (request) => open('input', request),
  openOutput: (request) => open('output', request),
}
