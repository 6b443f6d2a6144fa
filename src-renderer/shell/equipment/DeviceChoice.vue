<script setup lang="ts">
import { RefreshCw } from '@lucide/vue'
import SelectField from '../../components/SelectField.vue'
import { deviceOptions, lookForDevices } from '../../stores/devices'
import AddressField from './AddressField.vue'

defineProps<{ direction: 'input' | 'output' }>()
const address = defineModel<string>({ required: true })
</script>

<template>
  <div class="fields">
    <SelectField
      v-model="address"
      label="Device"
      class="grow"
      :options="deviceOptions(direction, address)"
    />
    <button type="button" @click="lookForDevices"><RefreshCw />Look again</button>
  </div>
  <div>
    <AddressField v-model="address" label="Address, for a file or a device that is not listed" />
    <p class="hint digits">
      file:PATH · audio[:NAME] · soapy:ARGS{{
        direction === 'input' ? ' · rtltcp://HOST:PORT · udp://127.0.0.1:PORT' : ''
      }}
    </p>
  </div>
</template>
