// The part of SoapySDR's C interface that is used, for versions 0.7 and 0.8.
import { UsageError } from '@shared/base/errors'
import type * as Koffi from 'koffi'
import { loadNative } from '../../../platform/native'

export type Pointer = bigint
/** The device, the direction and the channel, with which most calls begin. */
export type Port = [device: Pointer, direction: number, channel: number]
export type Stream = [device: Pointer, stream: Pointer]
export type Soapy = ReturnType<typeof loadSoapy>

export interface Range {
  minimum: number
  maximum: number
  step: number
}

export const DIRECTIONS = { output: 0, input: 1 }
export const END_BURST = 2
export const STATUS = { timeOut: -1, corruption: -3, overflow: -4, unsupported: -5, underflow: -7 }

interface Kwargs {
  size: number
  keys: Pointer
  values: Pointer
}

const FORMAT = 'CF32'
const PORT = 'void *, int, size_t'
const STREAM = 'void *, void *'
const UNIX_NAMES = ['0.8', '0.8-3', '0.8-2', '0.7'].map((abi) => `libSoapySDR.so.${abi}`)
const FILE_NAMES: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['', '/opt/homebrew/lib/', '/usr/local/lib/', '/opt/local/lib/'].map(
    (folder) => `${folder}libSoapySDR.dylib`,
  ),
  win32: ['SoapySDR.dll', 'C:\\Program Files\\PothosSDR\\bin\\SoapySDR.dll'],
}
const HOW_TO_INSTALL =
  'SoapySDR is not installed. Debian and Ubuntu: apt install soapysdr-tools soapysdr-module-all; ' +
  'macOS: brew install soapysdr; Windows: PothosSDR. Or name its file in FUNKRUF_SOAPY_LIBRARY.'

function findLibrary(koffi: typeof Koffi): Koffi.LibraryHandle {
  const chosen = process.env.FUNKRUF_SOAPY_LIBRARY
  const usual = FILE_NAMES[process.platform] ?? [...UNIX_NAMES, 'libSoapySDR.so']
  for (const name of chosen ? [chosen] : usual) {
    try {
      return koffi.load(name)
    } catch {
      continue
    }
  }
  throw new Error(HOW_TO_INSTALL)
}

export function loadSoapy() {
  const koffi = loadNative<typeof Koffi>('koffi')
  const library = findLibrary(koffi)
  const bind = <Parameters extends unknown[], Result = number>(prototype: string) =>
    library.func(prototype.replace('@', 'SoapySDRDevice_')) as (...values: Parameters) => Result

  const abi = bind<[], string>('const char *SoapySDR_getABIVersion()')()
  if (!/^0\.[78]/.test(abi)) throw new Error(`SoapySDR 0.7 or 0.8 is needed, not ${abi}`)
  const isOld = abi.startsWith('0.7')

  const range = koffi.struct('Range', { minimum: 'double', maximum: 'double', step: 'double' })
  const kwargs = koffi.struct('Kwargs', { size: 'size_t', keys: 'void *', values: 'void *' })
  koffi.struct('OwnKwargs', { size: 'size_t', keys: 'const char **', values: 'const char **' })
  // Version 0.7 cannot free for us, which leaves a few bytes behind at each opening.
  const free = isOld ? undefined : bind<[Pointer]>('void SoapySDR_free(void *)')
  const clearStrings = bind<[Pointer[], number]>('void SoapySDRStrings_clear(void **, size_t)')
  const clearKwargs = bind<[Pointer, number]>('void SoapySDRKwargsList_clear(void *, size_t)')
  const decode = <Item>(list: Pointer | null, type: string | Koffi.TypeObject, count: number) =>
    list && count > 0 ? (koffi.decode(list, koffi.array(type, count, 'Array')) as Item[]) : []
  const strings = (list: Pointer | null, count: number) => decode<string>(list, 'str', count)
  const pairs = ({ size, keys, values }: Kwargs) => {
    const texts = strings(values, size)
    return strings(keys, size).map((key, index) => [key, texts[index]] as const)
  }

  const ask = (name: string, port: Port) => {
    const count = [0]
    const call = bind<[...Port, number[]], Pointer | null>(
      `void *@${name}(${PORT}, _Out_ size_t *)`,
    )
    return { list: call(...port, count), count: count[0] }
  }
  const setter = <Values extends unknown[]>(name: string, types: string) =>
    bind<[...Port, ...Values]>(`int @${name}(${PORT}, ${types})`)
  const getter = <Result>(type: string, name: string) =>
    bind<Port, Result>(`${type} @${name}(${PORT})`)

  return {
    lastError: bind<[], string>('const char *@lastError()'),
    make: bind<[string], Pointer | null>('void *@makeStrArgs(const char *)'),
    unmake: bind<[Pointer]>('int @unmake(void *)'),
    driverKey: bind<[Pointer], string>('const char *@getDriverKey(void *)'),
    bufferFrames: bind<Stream>(`size_t @getStreamMTU(${STREAM})`),
    channelCount: bind<[Pointer, number]>('size_t @getNumChannels(void *, int)'),
    isFullDuplex: getter<boolean>('bool', 'getFullDuplex'),
    hasAutomaticGain: getter<boolean>('bool', 'hasGainMode'),
    gainRange: getter<Range>('Range', 'getGainRange'),
    rate: getter<number>('double', 'getSampleRate'),
    frequency: getter<number>('double', 'getFrequency'),
    setRate: setter<[number]>('setSampleRate', 'double'),
    setFrequency: setter<[number, null]>('setFrequency', 'double, void *'),
    setAutomaticGain: setter<[boolean]>('setGainMode', 'bool'),
    setGain: setter<[number]>('setGain', 'double'),
    setStageGain: setter<[string, number]>('setGainElement', 'const char *, double'),
    setAntenna: setter<[string]>('setAntenna', 'const char *'),
    activate: bind<[...Stream, 0, 0, 0]>(`int @activateStream(${STREAM}, int, int64_t, size_t)`),
    deactivate: bind<[...Stream, 0, 0]>(`int @deactivateStream(${STREAM}, int, int64_t)`),
    closeStream: bind<Stream>(`int @closeStream(${STREAM})`),
    read: bind<[...Stream, Pointer[], number, Int32Array, BigInt64Array, number]>(
      `int @readStream(${STREAM}, void **, size_t, int *, int64_t *, long)`,
    ),
    write: bind<[...Stream, Pointer[], number, Int32Array, 0, number]>(
      `int @writeStream(${STREAM}, void **, size_t, int *, int64_t, long)`,
    ),
    readStatus: bind<[...Stream, number[], Int32Array, BigInt64Array, number]>(
      `int @readStreamStatus(${STREAM}, size_t *, int *, int64_t *, long)`,
    ),
    /** A typed array's own memory, which stays put because its buffer has been asked for. */
    addressOf: (samples: Float32Array) =>
      koffi.address(Buffer.from(samples.buffer)) + BigInt(samples.byteOffset),

    setUpStream(
      [device, direction, channel]: Port,
      wishes: Record<string, number>,
    ): Pointer | null {
      const tail = 'int, const char *, size_t *, size_t, OwnKwargs *'
      const keys = Object.keys(wishes)
      const named = { size: keys.length, keys, values: Object.values(wishes).map(String) }
      const values = [direction, FORMAT, [channel], 1, named]
      if (!isOld) {
        return bind<unknown[], Pointer | null>(`void *@setupStream(void *, ${tail})`)(
          device,
          ...values,
        )
      }
      const stream = [null]
      const setUp = bind<unknown[]>(`int @setupStream(void *, _Out_ void **, ${tail})`)
      return setUp(device, stream, ...values) === 0 ? stream[0] : null
    },

    rateRanges(port: Port): Range[] {
      const { list, count } = ask('getSampleRateRange', port)
      const ranges = decode<Range>(list, range, count)
      if (list) free?.(list)
      return ranges
    },

    names(call: 'listAntennas' | 'listGains', port: Port): string[] {
      const { list, count } = ask(call, port)
      const names = strings(list, count)
      if (list) clearStrings([list], count)
      return names
    },

    enumerate(): Partial<Record<string, string>>[] {
      const count = [0]
      const list = bind<[string, number[]], Pointer | null>(
        'void *@enumerateStrArgs(const char *, _Out_ size_t *)',
      )('', count)
      const found = decode<Kwargs>(list, kwargs, count[0]).map((each) =>
        Object.fromEntries(pairs(each)),
      )
      if (list) clearKwargs(list, count[0])
      return found
    },

    /** Those that the installed modules have registered, once a search has loaded them. */
    drivers(): string[] {
      const count = [0]
      const list = bind<[number[]], Pointer | null>('void *SoapySDR_listModules(_Out_ size_t *)')(
        count,
      )
      const paths = strings(list, count[0])
      if (list) clearStrings([list], count[0])
      const resultOf = bind<[string], Kwargs>('Kwargs SoapySDR_getLoaderResult(const char *)')
      const results = paths.flatMap((path) => pairs(resultOf(path)))
      return results.filter(([, problem]) => !problem).map(([driver]) => driver)
    },
  }
}

/** For the calls that return 0 on success. */
export function check(soapy: Soapy, status: number, action: string): void {
  if (status === 0) return
  throw new Error(`The SDR cannot ${action}: ${soapy.lastError() || `error ${status}`}`)
}

export function requireAmong(names: string[], name: string, what: string): void {
  if (names.includes(name)) return
  throw new UsageError(`This SDR has no ${what} "${name}". It has: ${names.join(', ') || 'none'}`)
}
