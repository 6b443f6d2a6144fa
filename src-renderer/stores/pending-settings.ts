import type { Settings, SettingsPatch } from '@shared/api/settings'
import { withPatch } from '@shared/api/settings-patch'
import { computed, shallowRef } from 'vue'

/** Only the station knows what follows from these, or whether it takes them at all. */
const AWAITED_KEYS: (keyof Settings)[] = ['system', 'channel', 'input', 'output', 'radio']

/**
 * The settings as they will be once the station has taken every patch that is under way. A change
 * that was built on the station's last word instead would undo the change before it.
 */
export class PendingSettings {
  /** The station's last word. */
  readonly confirmed = shallowRef<Settings>()
  private readonly patches = shallowRef<SettingsPatch[]>([])

  readonly expected = computed(() => {
    const { value } = this.confirmed
    return value && this.patches.value.reduce(withPatch, value)
  })

  /** `send` resolves to the settings after the patch. */
  constructor(private readonly send: (patch: SettingsPatch) => Promise<Settings>) {}

  async change(patch: SettingsPatch): Promise<void> {
    const isForeseeable = !AWAITED_KEYS.some((key) => key in patch)
    if (isForeseeable) this.patches.value = [...this.patches.value, patch]
    try {
      this.confirmed.value = await this.send(patch)
    } finally {
      this.patches.value = this.patches.value.filter((other) => other !== patch)
    }
  }
}
