import { UsageError } from '@shared/base/errors'
import { listInWords } from '@shared/base/words'
import type { PagingSystem } from '@shared/paging/paging-system'
import { SYSTEMS } from '@shared/systems'
import type { Option } from 'commander'
import { optionOf } from '../../../platform/command-line/option-values'

interface SystemOption {
  option: Option
  owners: PagingSystem[]
}

/** Each flag once, with the systems that take it. */
function gatherOptions(): SystemOption[] {
  const gathered = new Map<string, SystemOption>()
  for (const system of SYSTEMS) {
    for (const option of (system.station?.flags ?? []).map(optionOf)) {
      const shared = gathered.get(option.name())
      if (shared) shared.owners.push(system)
      else gathered.set(option.name(), { option, owners: [system] })
    }
  }
  return [...gathered.values()]
}

const labelsOf = (systems: PagingSystem[]) => listInWords(systems.map(({ label }) => label))

export function systemOptions(): Option[] {
  return gatherOptions().map(({ option, owners }) => {
    option.description = `${labelsOf(owners)}: ${option.description}`
    return option
  })
}

/** Throws if a flag of another system was given. */
export function transmitterSettingsOfFlags(system: PagingSystem, flags: object): object {
  for (const { option, owners } of gatherOptions()) {
    if (!(option.attributeName() in flags) || owners.includes(system)) continue
    const flag = option.short ?? option.long
    throw new UsageError(`${flag} is for ${labelsOf(owners)}, not for ${system.label}`)
  }
  return system.station?.transmitterSettings(flags) ?? {}
}
