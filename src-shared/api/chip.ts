import { chipSettingsSchema, type ChipFile } from '../modem/fsk/detectors/chip-settings'
import { command } from './command'

export const CHIP_COMMANDS = {
  designChip: command(chipSettingsSchema).returning<ChipFile[]>(),
}
