<script setup lang="ts">
import type { SipSettings, SipStatus } from '@shared/api/telephone'
import { computed, ref } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import { call } from '../../stores/connection'
import { useFormAction } from '../../stores/problems'

const REGISTRATION_LOOKS = { registering: 'hint', registered: 'good', failed: 'error' }

const props = defineProps<{ stored: SipSettings; status: SipStatus }>()

const address = ref(props.stored.address)
const callers = ref(props.stored.allowedCallers.join(', '))
const account = ref(props.stored.account ?? '')
const password = ref('')
const isListening = computed(() => props.status.listeningOn !== undefined)

const { failure, run: switchTo } = useFormAction(async (enabled: boolean) => {
  const allowedCallers = callers.value.split(/[\s,;]+/).filter(Boolean)
  await call('setSip', {
    enabled,
    address: address.value,
    allowedCallers,
    account: account.value.trim() || undefined,
    password: password.value || undefined,
  })
  password.value = ''
})
</script>

<template>
  <form class="stack settings" @submit.prevent="switchTo(!isListening)">
    <p class="hint">Lets a real telephone or a PBX call this station, over UDP with G.711.</p>
    <div class="fields">
      <LabelledField label="Account at a router, to register as" class="grow">
        <input
          v-model="account"
          placeholder="pager@fritz.box"
          spellcheck="false"
          :disabled="isListening"
        />
      </LabelledField>
      <LabelledField label="Password" class="grow">
        <input
          v-model="password"
          type="password"
          autocomplete="off"
          :placeholder="account && account === stored.account ? 'As before' : ''"
          :disabled="isListening || !account"
        />
      </LabelledField>
    </div>
    <LabelledField label="Address to listen on">
      <input v-model="address" class="digits" spellcheck="false" :disabled="isListening" />
    </LabelledField>
    <LabelledField label="Allowed callers, required beyond loopback">
      <input
        v-model="callers"
        class="digits"
        placeholder="192.168.1.20, 192.168.2.0/24"
        spellcheck="false"
        :disabled="isListening"
      />
    </LabelledField>
    <div class="row">
      <button type="submit" :class="{ primary: !isListening }">
        {{ isListening ? 'Switch SIP off' : 'Switch SIP on' }}
      </button>
      <button v-if="status.problem" type="button" @click="switchTo(false)">Leave it off</button>
      <p v-else role="status" :class="isListening ? 'good' : 'hint'">
        {{ isListening ? `Taking calls on ${status.listeningOn}` : 'SIP is off' }}
      </p>
    </div>
    <p
      v-if="status.registration"
      :class="REGISTRATION_LOOKS[status.registration.phase]"
      aria-live="polite"
    >
      {{ status.registration.text }}
    </p>
    <p v-if="failure ?? status.problem" class="error" role="alert">
      {{ failure ?? status.problem }}
    </p>
    <p class="hint">
      Callers are known by their address alone, which can be forged: use SIP only on a network that
      you trust.
    </p>
  </form>
</template>

<style scoped>
.settings {
  flex: none;
}
</style>
