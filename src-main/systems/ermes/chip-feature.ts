import { CHIP_COMMANDS } from '@shared/api/chip'
import type { FeatureContext } from '../../station/feature'

/** Writes the CORDIC loop as Verilog for the Lab. */
export function addChipFeature({ hub }: FeatureContext): void {
  hub.handle(CHIP_COMMANDS, {
    async designChip(settings) {
      const { chipFiles } = await import('@shared/systems/ermes/chip/chip-files')
      return chipFiles(settings)
    },
  })
}
