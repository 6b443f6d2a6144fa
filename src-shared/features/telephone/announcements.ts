export const ANNOUNCEMENTS = [
  'acknowledgement',
  'no-such-number',
  'degraded',
  'out-of-order',
  'enter-id',
  'enter-message',
] as const
export type Announcement = (typeof ANNOUNCEMENTS)[number]

export const LANGUAGES = ['de', 'en'] as const
export type Language = (typeof LANGUAGES)[number]

export const TELEPHONE_RATE_HZ = 8000
