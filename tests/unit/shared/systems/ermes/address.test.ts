import { describe, expect, it } from 'vitest'
import {
  formatAddress,
  formatHexAddress,
  formatNecLabel,
  parseAddress,
} from '@shared/systems/ermes/address'
import { UsageError } from '@shared/base/errors'

describe('an ERMES address', () => {
  it.each([
    ['3247680', '3247680'],
    [' 0 ', '0'],
    ['0x318E40', '3247680'],
    ['318e40', '3247680'],
    ['100h', '256'],
    ['nec:C63900', '3247680'],
    ['NEC c63900', '3247680'],
    ['2-1-2:3247680', '2-1-2:3247680'],
    ['2-28-1:0x318E40', '2-28-1:3247680'],
    ['2-1-2-202980-B', '2-1-2:3247681'],
    ['2-1-2-0x318E4-15', '2-1-2:3247695'],
    ['ric:0x202B18E40', '2-1-2:3247680'],
    ['8635125312', '2-1-2:3247680'],
  ])('reads %s', (text, canonical) => {
    expect(formatAddress(parseAddress(text))).toBe(canonical)
  })

  it('is written in hex and as an NEC label', () => {
    expect([formatHexAddress(3247680), formatNecLabel(3247680)]).toEqual(['0x318E40', 'nec:C63900'])
  })

  it.each([
    ['', 'not an ERMES address'],
    ['-5', 'not an ERMES address'],
    ['1.5', 'not an ERMES address'],
    ['4194288', 'end at 4194287'],
    ['99999999', 'end at 4194287'],
    ['C63900', 'write nec:C63900'],
    ['nec:C63901', 'ends in 0, 4, 8 or C'],
    ['8-1-2:5', 'zone (0–7)'],
    ['2-1-2-5-16', 'batch type'],
    ['99999999999999', '35 bits'],
  ])('refuses "%s"', (text, cause) => {
    expect(() => parseAddress(text)).toThrow(UsageError)
    expect(() => parseAddress(text)).toThrow(cause)
  })
})
