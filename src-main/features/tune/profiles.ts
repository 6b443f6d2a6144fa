import type { Settings } from '@shared/api/settings'
import { UsageError } from '@shared/base/errors'
import { findChannel } from '@shared/systems'
import { equipmentSchema, profileSchema, type Profile } from '@shared/api/profile'
import * as z from 'zod'
import type { Station } from '../../station/station'
import { StoredDocument } from '../../files/store/document'

const MOST_PROFILES = 200

/** Named set-ups. Each method that changes them returns them all. */
export class Profiles {
  private readonly document: StoredDocument<Profile[]>

  constructor(private readonly station: Station) {
    this.document = new StoredDocument({
      name: 'profiles',
      version: 1,
      schema: z.array(profileSchema),
      fallback: [],
      onProblem: (text) => station.notify({ severity: 'error', text }),
    })
  }

  list(): Profile[] {
    return this.document.read()
  }

  save(name: string, replace: boolean): Profile[] {
    return this.document.update((profiles) => {
      const others = profiles.filter((profile) => profile.name !== name)
      if (others.length < profiles.length && !replace) {
        throw new UsageError(`There is already a profile "${name}"`)
      }
      if (others.length >= MOST_PROFILES) {
        throw new UsageError(`There are ${MOST_PROFILES} profiles. Delete one first`)
      }
      const all = [...others, profileOf(name, this.station.settings)]
      return all.sort((a, b) => a.name.localeCompare(b.name))
    })
  }

  delete(name: string): Profile[] {
    return this.document.update((profiles) => profiles.filter((profile) => profile.name !== name))
  }

  /** Leaves the station disarmed. */
  async load(name: string): Promise<void> {
    const { station } = this
    const profile = this.list().find((candidate) => candidate.name === name)
    if (!profile) throw new UsageError(`There is no profile "${name}"`)
    const { equipment, transmitter } = profile
    const { system } = findChannel(equipment.channel, equipment.system || undefined)
    if (station.status.armed) await station.stop('a profile was loaded')
    const systems = { [system.name]: { transmitter } }
    station.configure({ ...equipment, system: system.name, systems })
  }
}

function profileOf(name: string, settings: Settings): Profile {
  const { transmitter } = settings.systems[settings.system]
  return { name, equipment: equipmentSchema.parse(settings), transmitter }
}
