export interface Channel {
  /** Unique among all systems, as given to `-k`. */
  name: string
  frequencyHz: number
  /** Who used it. */
  note?: string
}

/** Both systems put their channels on this raster. */
export const CHANNEL_SPACING_HZ = 25_000
