// What simulated radios answer. They share no code with the drivers, and Hamlib checks them.

export interface RadioState {
  frequencyHz: number
  /** In the family's own code, as text. */
  mode: string
  data: boolean
  keyed: boolean
  /** Each of these moves the transmitter off the frequency that is shown. */
  split: boolean
  shift: boolean
  clarifier: boolean
}

export interface Firmware {
  firstMode: string
  /** The length of the command at the start of `input`, or 0 while it is incomplete. */
  commandLength(input: Buffer): number
  answer(command: Buffer, state: RadioState): Buffer
}

const digits = (value: number, count: number) => String(value).padStart(count, '0')
const hex = (text: string) => Buffer.from(text, 'hex')

export function icom({ address = '94', echo = true } = {}): Firmware {
  const reply = (body: string, state: RadioState): string => {
    const frequency = hex(digits(state.frequencyHz, 10)).reverse().toString('hex')
    const data = digits(+state.data, 2)
    const reads: Record<string, string> = {
      '03': frequency,
      '04': `${state.mode}01`,
      '1502': '0120',
      '1900': address,
      '1a03': '31',
      '1a06': data + data,
      '1c00': digits(+state.keyed, 2),
      '0f': state.shift ? '12' : digits(+state.split, 2),
      '2102': digits(+state.clarifier, 2),
      '18': '01',
      '2500': frequency,
      '2501': frequency,
      '2600': `${state.mode}${data}01`,
      '2601': `${state.mode}${data}01`,
    }
    if (body in reads) return body + reads[body]
    const [, command, value = ''] =
      /^(05|2500|06|2600|1a06|1c00|07|1a03|0f|2102)(.*)/.exec(body) ?? []
    if (command === '05' || command === '2500') {
      const hz = Number(hex(value).reverse().toString('hex'))
      if (hz > 470e6) return 'fa'
      state.frequencyHz = hz
    }
    if (command === '06' || command === '2600') state.mode = value.slice(0, 2)
    if (command === '2600') state.data = value.slice(2, 4) === '01'
    if (command === '1a06') state.data = value.startsWith('01')
    if (command === '1c00') state.keyed = value === '01'
    if (command === '0f') state[value < '10' ? 'split' : 'shift'] = !value.endsWith('0')
    if (command === '2102') state.clarifier = value === '01'
    return command ? 'fb' : 'fa'
  }
  return {
    firstMode: '01',
    commandLength: (input) => input.indexOf(0xfd) + 1,
    answer(command, state) {
      const [, to, body] = /^(?:fe)+(..)e0(.*)fd$/.exec(command.toString('hex')) ?? []
      const dialTurned = `fefe00${address}000000001400fd`
      const answer = to === address ? `${dialTurned}fefee0${address}${reply(body, state)}fd` : ''
      const quiet = answer.replace(dialTurned, '')
      return echo ? Buffer.concat([command, hex(quiet)]) : hex(answer)
    },
  }
}

type Reads = Record<string, string | number>
type Settings = [RegExp, (value: string) => unknown][]

function ascii(table: (state: RadioState) => { reads: Reads; settings: Settings }): Firmware {
  return {
    firstMode: '2',
    commandLength: (input) => input.indexOf(';') + 1,
    answer(bytes, state) {
      const command = bytes.toString('latin1').slice(0, -1)
      const { reads, settings } = table(state)
      if (command in reads) return Buffer.from(`${command}${reads[command]};`)
      const setting = settings.find(([pattern]) => pattern.test(command))
      setting?.[1](setting[0].exec(command)![1])
      return Buffer.from(setting || command === '' ? '' : '?;')
    },
  }
}

export function kenwood({ elecraft = false, ts2000 = false } = {}): Firmware {
  return ascii((state) => {
    const frequency = digits(state.frequencyHz, 11)
    const own: Reads = elecraft
      ? { ID: '017', TQ: +state.keyed, SM: '0006', K2: 0, K3: 0, OM: ' ------------', RVM: '05.67' }
      : { ID: ts2000 ? '019' : '021', DA: +state.data, SM0: '0015', FV: '1.08', SH: '10', SL: '02' }
    const { clarifier, keyed, mode, split, shift } = state
    const IF = `${frequency}     +01000${+clarifier}000${+keyed}${mode}00${+split}000${+shift}`
    const common = { PS: 1, AI: 0, FR: 0, FT: +split, BW: '0270', FA: frequency, FB: frequency }
    return {
      reads: { ...own, ...common, IF, MD: state.mode },
      settings: [
        [/^FA(\d{11})$/, (hz) => (state.frequencyHz = Number(hz))],
        [/^MD(\d)$/, (mode) => (state.mode = mode)],
        [/^DA([01])$/, (on) => (state.data = on === '1')],
        [/^TX[01]?$/, () => (state.keyed = true)],
        [/^RX$/, () => (state.keyed = false)],
        [/^FT([01])$/, (vfo) => (state.split = vfo === '1')],
        [/^OS(\d)$/, (direction) => (state.shift = direction !== '0')],
        [/^XT([01])$/, (on) => (state.clarifier = on === '1')],
        [/^(AI|FR|PS|K2|K3)\d$/, () => {}],
      ],
    }
  })
}

export function yaesu(): Firmware {
  return ascii((state) => {
    const frequency = digits(state.frequencyHz, 9)
    const fixed = { ID: '0570', PS: 1, AI: 0, SM0: '130', SH0: '00', NA0: 0, EX032: 1 }
    const IF = `001${frequency}+000000${state.mode}0000${+state.shift}`
    // Only in FM does it speak of the repeater shift.
    const shift: Reads = ['4', 'A'].includes(state.mode) ? { OS0: +state.shift } : {}
    const offsets = { ...shift, FT: +state.split, XT: +state.clarifier }
    return {
      reads: {
        ...fixed,
        ...offsets,
        FA: frequency,
        FB: frequency,
        IF,
        MD0: state.mode,
        TX: +state.keyed,
      },
      settings: [
        [/^FA(\d{9})$/, (hz) => (state.frequencyHz = Number(hz))],
        [/^MD0([1-9A-E])$/, (mode) => (state.mode = mode)],
        [/^TX([01])$/, (on) => (state.keyed = on === '1')],
        [/^FT([23])$/, (vfo) => (state.split = vfo === '3')],
        [/^OS0(\d)$/, (direction) => 'OS0' in shift && (state.shift = direction !== '0')],
        [/^XT([01])$/, (on) => (state.clarifier = on === '1')],
        [/^(AI|EX|BS|PS|NA|SH)\d+$/, () => {}],
      ],
    }
  })
}

export function ft817({ acknowledges = true } = {}): Firmware {
  return {
    firstMode: '01',
    commandLength: (input) => (input.length < 5 ? 0 : 5),
    answer(command, state) {
      const opcode = command[4]
      if (opcode === 0x03) return hex(digits(state.frequencyHz / 10, 8) + state.mode)
      if (opcode === 0xe7) return hex('09')
      if (opcode === 0xf7) return hex(state.keyed ? '25' : 'ff')
      if (opcode === 0xbb) return hex('0000')
      if (opcode === 0x01) state.frequencyHz = 10 * Number(command.toString('hex', 0, 4))
      if (opcode === 0x07) state.mode = command.toString('hex', 0, 1)
      if (opcode === 0x08 || opcode === 0x88) state.keyed = opcode === 0x08
      if (opcode === 0x02 || opcode === 0x82) state.split = opcode === 0x02
      if (opcode === 0x09) state.shift = command[0] !== 0x89
      return hex(acknowledges ? '00' : '')
    },
  }
}
