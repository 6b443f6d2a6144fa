import {
  TELEPHONE_RATE_HZ,
  type Announcement,
  type Language,
} from '@shared/features/telephone/announcements'
import { alaw } from 'alawmulaw'
import { readFileSync } from 'node:fs'
import { resourcePath } from '../../platform/paths'

const loaded = new Map<string, Int16Array>()

/** At `TELEPHONE_RATE_HZ`. The array is shared: do not change it. */
export function announcementSamples(language: Language, name: Announcement): Int16Array {
  const file = `${language}/${name}.alaw`
  const samples = loaded.get(file) ?? alaw.decode(readFileSync(resourcePath('announcements', file)))
  loaded.set(file, samples)
  return samples
}

export function announcementSeconds(language: Language, name: Announcement): number {
  return announcementSamples(language, name).length / TELEPHONE_RATE_HZ
}
