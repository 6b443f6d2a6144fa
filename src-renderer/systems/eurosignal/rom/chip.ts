import { messageOf } from '@shared/base/errors'
import { designRom, type RomDesign } from '@shared/systems/eurosignal/rom/design'
import type { Link } from '@shared/systems/eurosignal/rom/model'
import { findRomModel, ROM_MODELS } from '@shared/systems/eurosignal/rom/models'
import { parseLinks, readRom, type SlotReading } from '@shared/systems/eurosignal/rom/read'
import { PAGER_ID_COUNT } from '@shared/systems/eurosignal/schemas'
import { computed, reactive } from 'vue'
import { usePreference } from '../../../stores/preferences'

interface Contents extends RomDesign {
  /** Only of a chip that is read. */
  slots?: SlotReading[]
  /** Why what was typed gives no chip. */
  problem?: string
}

const EMPTY: Contents = { ids: [], links: [], notes: [] }

/** The chip on the bench: designed from IDs, or read from its diodes. All of it is remembered. */
function createChip() {
  const pager = usePreference('romPager', ROM_MODELS[0].pagers[0])
  const mode = usePreference('romMode', 'design')
  const fillUnused = usePreference('romFill', false)
  const typedIds = Array.from({ length: PAGER_ID_COUNT }, (_, index) =>
    usePreference(`romId${index + 1}`, index === 0 ? '123456' : ''),
  )
  const linksByFamily = new Map(
    ROM_MODELS.map(({ key }) => [key, usePreference(`romLinks-${key}`, '')]),
  )

  const model = computed(() => findRomModel(pager.value) ?? ROM_MODELS[0])
  const typedLinks = computed({
    get: () => linksByFamily.get(model.value.key)?.value ?? '',
    set(text) {
      const stored = linksByFamily.get(model.value.key)
      if (stored) stored.value = text
    },
  })

  function design(): Contents {
    const typed = typedIds.slice(0, model.value.mostIds).map((id) => id.value.trim())
    return designRom(model.value, typed.filter(Boolean), { fillUnused: fillUnused.value })
  }

  function read(): Contents {
    const links = [...new Set(parseLinks(model.value, typedLinks.value))]
    return links.length === 0 ? EMPTY : { ...readRom(model.value, links), links }
  }

  const contents = computed((): Contents => {
    try {
      return mode.value === 'read' ? read() : design()
    } catch (error) {
      return { ...EMPTY, problem: messageOf(error) }
    }
  })

  /** A click on a design goes on from its diodes, and leaves its IDs as they were typed. */
  function toggle(link: Link): void {
    const { links, problem } = contents.value
    // A list with a typing error draws nothing, and must not be lost to a click.
    if (mode.value === 'read' && problem) return
    const others = links.filter((other) => other !== link)
    typedLinks.value = (links.includes(link) ? others : [...links, link]).join(' ')
    mode.value = 'read'
  }

  function designFor(ids: readonly string[]): void {
    typedIds.forEach((typed, index) => (typed.value = ids[index] ?? ''))
    mode.value = 'design'
  }

  const fields = { pager, mode, fillUnused, typedIds, typedLinks }
  return reactive({ ...fields, model, contents, toggle, designFor })
}

export const chip = createChip()
