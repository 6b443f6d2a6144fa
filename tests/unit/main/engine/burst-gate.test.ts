import { BurstGate } from '@main/engine/burst-gate'
import { expect, it } from 'vitest'

/** Each character is a block of 0.25 s: a letter is signal. The radio takes `keyingBlocks`. */
function pass(planned: string, keyingBlocks: number): string {
  let madeCount = 0
  let output = ''
  const keyedAt: number[] = []
  const gate = new BurstGate({
    blockSeconds: 0.25,
    waits: true,
    make() {
      const name = planned[madeCount++] ?? '.'
      return { name, isSignal: name !== '.' }
    },
    skip: ({ isSignal }) => expect(isSignal).toBe(false),
    onBurstDue: () => keyedAt.push(output.length + keyingBlocks),
  })
  while (output.length < planned.length) {
    if (keyedAt.includes(output.length)) gate.clear()
    output += gate.next()?.name ?? '.'
  }
  return output
}

const PLANNED = '....abc.de............fg...'

it('holds each burst back until the radio is keyed, and makes the time up in a long pause', () => {
  expect(pass(PLANNED, 2)).toBe('......abc...de..........fg.')
})

it('sends nothing to a radio that is never keyed', () => {
  expect(pass(PLANNED, Infinity)).toMatch(/^\.+$/)
})
