<script setup lang="ts">
import type { TextPagerState } from '@shared/paging/text-pager'
import { parseRic } from '@shared/systems/pocsag/ric'
import type { PagerSettings } from '@shared/systems/pocsag/schemas'
import { BAUD_CHOICES } from '@shared/systems/pocsag/tune'
import CheckField from '../../components/CheckField.vue'
import CommittedField from '../../components/CommittedField.vue'
import SelectField from '../../components/SelectField.vue'
import { useSystemSettings } from '../../stores/station'
import TextPager from '../common/TextPager.vue'
import { CHARSET_CHOICES } from './choices'

defineProps<{ state?: TextPagerState; hideIdentity?: boolean }>()

const setting = useSystemSettings<PagerSettings>('pocsag', 'pager')
const ric = setting('ric')
const baud = setting('baud')
const charset = setting('charset')
const inverted = setting('inverted')
</script>

<template>
  <TextPager
    name="POCSAG"
    :status="hideIdentity ? 'on' : `${ric} · ${baud}`"
    :state="state"
    :hide-identity="hideIdentity"
  >
    <CommittedField v-model="ric" label="Its RIC" :check="parseRic" />
    <SelectField v-model="baud" label="Its bit rate" :options="BAUD_CHOICES" />
    <SelectField v-model="charset" label="Its alphabet" :options="CHARSET_CHOICES" />
    <CheckField v-model="inverted" label="Inverted polarity" class="polarity" />
    <template #hint>
      Like a real one, it hears one rate in one polarity. Any time page sets its clock.
    </template>
  </TextPager>
</template>

<style scoped>
.polarity {
  align-self: end;
}
</style>
