import type { TelephoneArea } from '../../paging/offers/telephone'
import type { PagingSystem } from '../../paging/paging-system'
import { findChannel, SYSTEMS } from '../../systems'

/** `C*123456`, `9*3247680` or `DAPNET*8`, for the channels that no area prefix reaches. */
const CHANNEL_PREFIX = /^([A-Z][A-Z\d]*|\d{1,2})\*(.*)$/
const VISUAL_SEPARATORS = /[\s\-./()]/g

const withoutSeparators = (typed: string) => typed.replace(VISUAL_SEPARATORS, '')

export interface Route {
  /** Missing if no channel that could serve the number is on the air. */
  channel?: string
  /** The number without its prefix. */
  digits: string
  /** Says so, if digits are missing after a prefix. */
  incomplete?: string
  /** Says so, if the channel is not the one that the prefix names. */
  detour?: string
}

interface Prefixed {
  system: PagingSystem
  area: TelephoneArea
  prefix: string
  digits: string
}

/** What dialled numbers mean at a station. */
export class Numbering {
  /** `onAir` has the main channel first. Presets of one name are taken to be `systemName`'s. */
  constructor(
    private readonly onAir: readonly string[],
    private readonly systemName?: string,
  ) {}

  route(number: string): Route {
    const typed = number.trim().replace(/#$/, '').toUpperCase()
    const dialled = this.namesNetwork(typed) ? typed : withoutSeparators(typed)
    const [, named, digits] = CHANNEL_PREFIX.exec(dialled) ?? []
    if (named !== undefined) {
      const isNamed = (channel: string) => withoutSeparators(channel).toUpperCase() === named
      return { channel: this.onAir.find(isNamed), digits }
    }
    const prefixed = splitPrefix(dialled)
    if (prefixed && this.meansPrefix(prefixed, typed)) return this.routeToArea(prefixed)
    return { channel: this.onAir.at(0), digits: dialled }
  }

  /** Whether these keys are a whole number, to which no further key could belong. */
  isComplete(keys: string): boolean {
    const { channel, digits } = this.route(keys)
    if (channel === undefined || (digits === keys && splitPrefix(keys))) return false
    const { telephone } = this.systemOf(channel)
    const isWhole = digits.length === telephone?.recipientDigits
    return isWhole && this.recipientOn(channel, digits) !== undefined
  }

  /** The canonical spelling, if the channel's system has such a recipient. */
  recipientOn(channel: string, recipient: string): string | undefined {
    const { transmitter } = this.systemOf(channel)
    const request = transmitter.requestSchema.safeParse({ recipient }).data
    return request && transmitter.summarise(request).recipient
  }

  /** As `recipientOn`, but with the pager's home network if that was named. */
  addressOn(channel: string, recipient: string): string | undefined {
    const request = this.systemOf(channel).transmitter.requestSchema.safeParse({ recipient }).data
    return request && 'recipient' in request ? String(request.recipient) : undefined
  }

  carriesDigits(channel: string): boolean {
    return this.systemOf(channel).messageTypes.includes('numeric')
  }

  /** A number such as 050912 is a recipient, unless the prefix stands alone or is set off. */
  private meansPrefix({ prefix, digits }: Prefixed, typed: string): boolean {
    const [firstGroup] = typed.split(VISUAL_SEPARATORS).filter(Boolean)
    const main = this.onAir.at(0)
    if (digits === '' || firstGroup === prefix || prefix.startsWith('+') || !main) return true
    const whole = prefix + digits
    const { recipientDigits = whole.length } = this.systemOf(main).telephone ?? {}
    return whole.length !== recipientDigits || this.recipientOn(main, whole) === undefined
  }

  /** An area whose channel is silent is served by another. */
  private routeToArea({ system, area, prefix, digits }: Prefixed): Route {
    const own = this.onAir.filter((channel) => this.systemOf(channel) === system)
    const channel = own.includes(area.channel) ? area.channel : (own.at(0) ?? this.onAir.at(0))
    const route: Route = { channel, digits }
    const wanted = system.telephone?.recipientDigits ?? 0
    if (digits !== '' && digits.length < wanted) {
      route.incomplete = `The number is incomplete: ${prefix} is followed by ${wanted} digits, not ${digits.length}`
    }
    if (!own.includes(area.channel)) {
      route.detour = `${prefix} names ${system.label} channel ${area.channel}, which is not on the air`
    }
    return route
  }

  /** The hyphens of an address such as `2-1-3:3247680` are more than a reading aid. */
  private namesNetwork(typed: string): boolean {
    const address = CHANNEL_PREFIX.exec(typed)?.[2] ?? typed
    return this.onAir.some((channel) => this.addressOn(channel, address)?.includes(':'))
  }

  private systemOf(channel: string): PagingSystem {
    return findChannel(channel, this.systemName).system
  }
}

function splitPrefix(dialled: string): Prefixed | undefined {
  for (const system of SYSTEMS) {
    for (const area of system.telephone?.areas ?? []) {
      const { countryCode, code } = area
      const [prefix] = new RegExp(`^(?:(?:\\+|00)${countryCode}0?|0)${code}`).exec(dialled) ?? []
      if (prefix) return { system, area, prefix, digits: dialled.slice(prefix.length) }
    }
  }
  return undefined
}
