import type { DeviceListing } from '@shared/api/devices'
import { DEVICE_OFF } from '@shared/api/settings'
import { messageOf, UsageError } from '@shared/base/errors'
import type { Device, DeviceDriver, DeviceRequest, Direction } from './device'

/** Finds the driver for an address. */
export class DeviceRegistry {
  constructor(private readonly drivers: DeviceDriver[]) {}

  /** Throws unless the address is `off` or of a kind that works in this direction. */
  check(direction: Direction, address: string): void {
    if (address !== DEVICE_OFF) this.opener(direction, address)
  }

  radiates(address: string): boolean {
    return address !== DEVICE_OFF && (this.driver(address)?.radiates ?? true)
  }

  open(direction: Direction, request: DeviceRequest): Promise<Device> {
    return this.opener(direction, request.address)(request)
  }

  /** A driver that cannot work here does not hide the others. */
  async list(): Promise<{ devices: DeviceListing[]; problems: string[] }> {
    const results = await Promise.allSettled(this.drivers.map((driver) => driver.list()))
    return {
      devices: results.flatMap((result) => (result.status === 'fulfilled' ? result.value : [])),
      problems: results.flatMap((result) =>
        result.status === 'rejected' ? messageOf(result.reason) : [],
      ),
    }
  }

  private driver(address: string): DeviceDriver | undefined {
    return this.drivers.find(({ scheme }) => scheme === address.split(':')[0])
  }

  private opener(direction: Direction, address: string) {
    const driver = this.driver(address)
    if (!driver) {
      const schemes = this.drivers.map(({ scheme }) => scheme).join(', ')
      throw new UsageError(`"${address}" is no device; an address starts with one of ${schemes}`)
    }
    const open = direction === 'input' ? driver.openInput : driver.openOutput
    if (!open) throw new UsageError(`${driver.scheme} cannot be an ${direction}`)
    return open.bind(driver)
  }
}
