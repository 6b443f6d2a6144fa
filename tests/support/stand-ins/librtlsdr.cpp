// One RTL-SDR dongle for the real rtl_tcp and SoapyRTLSDR. Its I is always high and its Q low.
// It notes calls in $STAND_IN_FOLDER/log.
#include <atomic>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <unistd.h>

static uint32_t rate = 2048000, frequency;
static std::atomic<bool> cancelled;

static int note(const char *name, long value) {
  char path[4096];
  snprintf(path, sizeof path, "%s/log", getenv("STAND_IN_FOLDER"));
  if (FILE *log = fopen(path, "a")) fprintf(log, "%s %ld\n", name, value), fclose(log);
  return 0;
}

#define NOTED(name) int rtlsdr_set_##name(void *, int value) { return note(#name, value); }
#define ANSWERS(name, value) int rtlsdr_##name() { return value; }

extern "C" {
NOTED(agc_mode) NOTED(bias_tee) NOTED(direct_sampling) NOTED(freq_correction) NOTED(offset_tuning)
NOTED(testmode) NOTED(tuner_bandwidth) NOTED(tuner_gain) NOTED(tuner_gain_mode)
NOTED(tuner_if_gain) NOTED(xtal_freq)
ANSWERS(close, 0) ANSWERS(get_device_count, 1) ANSWERS(get_index_by_serial, 0)
ANSWERS(get_freq_correction, 0) ANSWERS(get_tuner_gain, 0) ANSWERS(get_tuner_type, 5)
ANSWERS(get_center_freq, frequency) ANSWERS(get_sample_rate, rate)
ANSWERS(reset_buffer, cancelled = false) ANSWERS(cancel_async, (cancelled = true, 0))

int rtlsdr_open(void **device, uint32_t) { return *device = &rate, 0; }
int rtlsdr_set_sample_rate(void *, uint32_t hz) { return note("sample_rate", rate = hz); }
int rtlsdr_set_center_freq(void *, uint32_t hz) { return note("center_freq", frequency = hz); }
const char *rtlsdr_get_device_name(uint32_t) { return "Generic RTL2832U"; }

int rtlsdr_get_device_usb_strings(uint32_t, char *maker, char *product, char *serial) {
  return strcpy(maker, "Realtek"), strcpy(product, "RTL2838"), strcpy(serial, "00000001"), 0;
}

int rtlsdr_get_tuner_gains(void *, int *tenths) {
  if (tenths) tenths[0] = 0, tenths[1] = 496;
  return 2;
}

int rtlsdr_read_async(void *, void (*deliver)(uint8_t *, uint32_t, void *), void *context, uint32_t, uint32_t) {
  static uint8_t block[262144];
  for (size_t at = 0; at < sizeof block; at++) block[at] = at % 2 ? 64 : 191;
  while (!cancelled) {
    usleep(1e6 * sizeof block / 2 / rate);
    deliver(block, sizeof block, context);
  }
  return 0;
}
}
