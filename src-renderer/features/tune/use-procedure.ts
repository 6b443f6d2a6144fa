import type { TuneFrame } from '@shared/api/tune'
import {
  needsAttention,
  type MeterId,
  type MeterReading,
  type Verdict,
} from '@shared/features/tune/readings'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import type { TunedSystem } from '@shared/features/tune/tuned-system'
import { computed, onBeforeUnmount, ref, watch, type Ref } from 'vue'
import { request } from '../../stores/problems'
import { status } from '../../stores/station'
import { stepsOf } from './procedure'

/** Where the user is in the procedure, what is being sent, and how each step has gone. */
export function useProcedure(system: Ref<TunedSystem>, frame: Ref<TuneFrame | undefined>) {
  const steps = computed(() => stepsOf(system.value))
  const current = ref(0)
  const verdicts = ref<(Verdict | undefined)[]>([])
  /** A meter chosen from the list, in place of the step's own. */
  const picked = ref<MeterId>()
  const signal = computed(() => status.value.testSignal ?? null)
  const step = computed(() => steps.value[current.value] ?? steps.value[0])
  const highlighted = computed(() => (picked.value ? [picked.value] : step.value.meters))

  const readingsOf = (ids: MeterId[]) =>
    ids.flatMap((id) => frame.value?.readings.find((reading) => reading.id === id) ?? [])

  function send(chosen: TestSignal | null): void {
    void request('sendTestSignal', { signal: chosen })
  }

  function go(index: number): void {
    current.value = index
    picked.value = undefined
    send(step.value.signal)
  }

  function pick(id: MeterId): void {
    picked.value = picked.value === id ? undefined : id
  }

  function forgetVerdicts(): void {
    verdicts.value = []
  }

  watch(frame, () => {
    const verdict = verdictOf(readingsOf(step.value.meters))
    if (verdict && signal.value?.kind === step.value.signal?.kind) {
      verdicts.value[current.value] = verdict
    }
  })
  watch([() => system.value.name, () => system.value.modulation], () => {
    forgetVerdicts()
    go(0)
  })
  // A forgotten test signal would keep pages off the air.
  onBeforeUnmount(() => signal.value && send(null))

  const shown = computed(() => readingsOf(highlighted.value))
  return { steps, current, verdicts, signal, highlighted, shown, go, send, pick, forgetVerdicts }
}

function verdictOf(readings: MeterReading[]): Verdict | undefined {
  if (readings.some(needsAttention)) return 'wrong'
  if (readings.every(({ verdict }) => verdict === 'missing')) return undefined
  return readings.every(({ verdict }) => verdict === 'good') ? 'good' : 'unjudged'
}
