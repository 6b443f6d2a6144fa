// The part of ALSA's C interface that is used. Its `long` is as wide as a pointer.
import type * as Koffi from 'koffi'
import { loadNative } from '../../../../platform/native'

export type Pointer = bigint
/** Filled in by the call. */
type Out<Value> = Value[]
export type Alsa = ReturnType<typeof loadAlsa>

export const STREAMS = { output: 0, input: 1 }

function findLibrary(koffi: typeof Koffi): Koffi.LibraryHandle {
  try {
    return koffi.load('libasound.so.2')
  } catch (cause) {
    throw new Error('Sound needs ALSA. Debian and Ubuntu: apt install libasound2', { cause })
  }
}

export function loadAlsa() {
  const koffi = loadNative<typeof Koffi>('koffi')
  const library = findLibrary(koffi)
  const bind = <Parameters extends unknown[], Result = number>(prototype: string) =>
    library.func(prototype.replace('@', 'snd_')) as (...values: Parameters) => Result
  const onPcm = (name: string) => bind<[Pointer]>(`int @pcm_${name}(void *)`)
  const setter = <Values extends unknown[]>(name: string, types: string) =>
    bind<[Pointer, Pointer, ...Values]>(`int @pcm_hw_params_${name}(void *, void *, ${types})`)
  const near = (name: string) =>
    setter<[Out<number>, null]>(`set_${name}_near`, '_Inout_ unsigned int *, void *')
  const transfer = (name: string) =>
    bind<[Pointer, ArrayBufferView, number]>(`long @pcm_${name}(void *, void *, unsigned long)`)

  // ALSA would print its complaints into the console. Any function without effects will do instead.
  const harmless = library.symbol('snd_asoundlib_version') as unknown
  bind<[unknown]>('int @lib_error_set_handler(void *)')(harmless)
  const ownString = koffi.disposable('str')

  return {
    describeError: bind<[number], string>('const char *@strerror(int)'),
    open: bind<[Out<Pointer>, string, number, number]>(
      'int @pcm_open(_Out_ void **, const char *, int, int)',
    ),
    close: onPcm('close'),
    drop: onPcm('drop'),
    prepare: onPcm('prepare'),
    start: onPcm('start'),
    wait: bind<[Pointer, number]>('int @pcm_wait(void *, int)'),
    room: bind<[Pointer]>('long @pcm_avail(void *)'),
    delay: bind<[Pointer, Out<number>]>('int @pcm_delay(void *, _Out_ long *)'),
    read: transfer('readi'),
    write: transfer('writei'),

    newParameters: bind<[Out<Pointer>]>('int @pcm_hw_params_malloc(_Out_ void **)'),
    freeParameters: bind<[Pointer]>('void @pcm_hw_params_free(void *)'),
    allParameters: bind<[Pointer, Pointer]>('int @pcm_hw_params_any(void *, void *)'),
    applyParameters: bind<[Pointer, Pointer]>('int @pcm_hw_params(void *, void *)'),
    allowResampling: setter<[number]>('set_rate_resample', 'unsigned int'),
    setAccess: setter<[number]>('set_access', 'int'),
    setFormat: setter<[number]>('set_format', 'int'),
    setChannels: setter<[Out<number>]>('set_channels_near', '_Inout_ unsigned int *'),
    setRateHz: near('rate'),
    setPeriodUs: near('period_time'),
    setBufferUs: near('buffer_time'),

    cardIndex: bind<[string]>('int @card_get_index(const char *)'),
    loadConfiguration: bind<[Out<Pointer>]>('int @config_update_ref(_Out_ void **)'),
    releaseConfiguration: bind<[Pointer]>('void @config_unref(void *)'),
    definition: bind<[Pointer, string, string, Out<Pointer>]>(
      'int @config_search_definition(void *, const char *, const char *, _Out_ void **)',
    ),
    deleteNode: bind<[Pointer]>('int @config_delete(void *)'),

    child(node: Pointer, path: string): Pointer | undefined {
      const found = [0n]
      const search = bind<[Pointer, string, Out<Pointer>]>(
        'int @config_search(void *, const char *, _Out_ void **)',
      )
      return search(node, path, found) < 0 ? undefined : found[0]
    },

    /** Of a node that is a string or a number. */
    textOf(node: Pointer): string | undefined {
      const text: (string | null)[] = [null]
      const get = library.func('snd_config_get_ascii', 'int', [
        'void *',
        koffi.out(koffi.pointer(ownString)),
      ])
      return get(node, text) < 0 ? undefined : (text[0] ?? undefined)
    },

    /** The PCMs that the system offers. Nothing is opened for this. */
    hints(): { name: string; description: string; direction?: string }[] {
      const list = [0n]
      const collect = bind<[number, string, Out<Pointer>]>(
        'int @device_name_hint(int, const char *, _Out_ void **)',
      )
      if (collect(-1, 'pcm', list) < 0) return []
      const field = library.func('snd_device_name_get_hint', ownString, ['void *', 'str'])
      const hints = []
      for (let offset = 0; ; offset += koffi.sizeof('void *')) {
        const hint = koffi.decode(list[0], offset, 'void *') as Pointer | null
        if (!hint) break
        const [name, description, direction] = ['NAME', 'DESC', 'IOID'].map(
          (key) => (field(hint, key) as string | null) ?? undefined,
        )
        if (name) hints.push({ name, description: description ?? '', direction })
      }
      bind<[Pointer]>('int @device_name_free_hint(void *)')(list[0])
      return hints
    },
  }
}
