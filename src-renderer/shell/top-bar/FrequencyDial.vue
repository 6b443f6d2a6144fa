<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { megahertz } from '../../components/format'
import { complain } from '../../stores/problems'
import { settings, tunedHz, tuneTo } from '../../stores/station'
import { FINEST_STEP_HZ, frequencyDigits, parseFrequency, turned } from './frequency-digits'

/** An SDR may take a second to retune, so the station follows only when the turning pauses. */
const SETTLING_MS = 200
/** A touchpad sends many small turns where a mouse sends one. */
const WHEEL_NOTCH_PX = 50
const STEPS_BY_KEY: Record<string, number> = {
  ArrowUp: 1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
}

const dial = useTemplateRef<HTMLElement>('dial')
const field = useTemplateRef<HTMLInputElement>('field')
const turnedHz = ref<number>()
const stepHz = ref(1000)
const typed = ref<string>()
let settling: ReturnType<typeof setTimeout> | undefined
let wheelPx = 0

const frequencyHz = computed(() => turnedHz.value ?? tunedHz.value)
const digits = computed(() => frequencyDigits(frequencyHz.value))
const remark = computed(() => {
  const { length } = settings.value.extraChannels
  return length > 0 ? `+${length} ch.` : ''
})

function turn(steps: number): void {
  const wantedHz = (turnedHz.value = turned(frequencyHz.value, steps * stepHz.value))
  clearTimeout(settling)
  settling = setTimeout(() => {
    void tuneTo(wantedHz).then(() => turnedHz.value === wantedHz && (turnedHz.value = undefined))
  }, SETTLING_MS)
}

/** On the whole dial, since older Chromium sends no wheel to a listener on an inline digit. */
function onWheel({ deltaY, target }: WheelEvent): void {
  const digitHz = target instanceof HTMLElement ? target.dataset.stepHz : undefined
  if (digitHz) stepHz.value = Number(digitHz)
  wheelPx += deltaY
  if (Math.abs(wheelPx) < WHEEL_NOTCH_PX) return
  turn(-Math.sign(wheelPx))
  wheelPx = 0
}

function onKey(event: KeyboardEvent): void {
  const { key, altKey, ctrlKey, metaKey } = event
  if (altKey || ctrlKey || metaKey) return
  if (key in STEPS_BY_KEY) turn(STEPS_BY_KEY[key])
  else if (key === 'ArrowRight') stepHz.value = Math.max(FINEST_STEP_HZ, stepHz.value / 10)
  else if (key === 'ArrowLeft')
    stepHz.value = Math.min(digits.value[0].stepHz ?? 0, 10 * stepHz.value)
  else if (key === 'Enter') void startTyping()
  else if (/^\d$/.test(key)) void startTyping(key)
  else return
  event.preventDefault()
}

async function startTyping(firstDigit?: string): Promise<void> {
  typed.value = firstDigit ?? String(frequencyHz.value / 1e6)
  await nextTick()
  field.value?.focus()
  if (!firstDigit) field.value?.select()
}

function takeTyped(): void {
  const text = typed.value
  typed.value = undefined
  if (!text?.trim()) return
  const wantedHz = parseFrequency(text)
  if (!wantedHz) complain(`"${text}" is no frequency. Type 0.01 to 10000 MHz.`, 'configure')
  else if (wantedHz !== frequencyHz.value) void tuneTo(wantedHz)
}

function leaveTyping(isTaken: boolean): void {
  if (!isTaken) typed.value = undefined
  dial.value?.focus()
}
</script>

<template>
  <div class="frequency" data-testid="frequency">
    <span
      ref="dial"
      class="digits"
      role="spinbutton"
      tabindex="0"
      aria-label="Frequency"
      title="Turn a digit with the wheel or the arrow keys, or click and type"
      :aria-valuenow="frequencyHz / 1e6"
      :aria-valuetext="`${megahertz(frequencyHz, 4)} MHz`"
      @keydown="onKey"
      @wheel.prevent="onWheel"
      @click="startTyping()"
    >
      <span
        v-for="(digit, index) in digits"
        :key="digits.length - index"
        :class="{ digit: digit.stepHz, turning: digit.stepHz === stepHz }"
        :data-step-hz="digit.stepHz"
        >{{ digit.text }}</span
      >
    </span>
    <span class="unit">MHz<br />{{ remark }}</span>
    <input
      v-if="typed !== undefined"
      ref="field"
      v-model="typed"
      class="digits"
      aria-label="Frequency in MHz"
      inputmode="decimal"
      @blur="takeTyped"
      @keydown.enter.prevent="leaveTyping(true)"
      @keydown.esc="leaveTyping(false)"
    />
  </div>
</template>

<style scoped>
.frequency {
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  gap: 5px;
  height: 45px;
  padding: 0 4px 0 8px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
}

.frequency .digits {
  min-width: 8ch;
  color: var(--accent);
  font-size: 26px;
  font-weight: 500;
  text-align: right;
}

[role='spinbutton'] {
  cursor: ns-resize;
  user-select: none;
}

.digit:hover,
:focus .turning {
  box-shadow: inset 0 -2px var(--accent-fill);
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
}

.unit {
  color: var(--muted);
  font-size: 10.5px;
  line-height: 1.2;
}
</style>
