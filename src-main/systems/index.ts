// What only one system has on this side. Commands are loaded when they are named.
import type { Command } from 'commander'
import type { Feature } from '../station/feature'
import { addChipFeature } from './ermes/chip-feature'

export const SYSTEM_FEATURES: Feature[] = [addChipFeature]

export const SYSTEM_COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  verilog: async () => (await import('./ermes/verilog-command')).addVerilogCommand,
  rom: async () => (await import('./eurosignal/rom-command')).addRomCommand,
}
