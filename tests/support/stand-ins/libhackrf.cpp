// One HackRF for the real SoapyHackRF module. Like libhackrf, it keeps four transfers under way.
// It notes calls in $STAND_IN_FOLDER/log, and appends to `air` there what has left the antenna.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <libhackrf/hackrf.h>
#include <pthread.h>

const int TRANSFERS = 4, TRANSFER_BYTES = 262144;
static uint8_t buffers[TRANSFERS][TRANSFER_BYTES];
static double rate;
static std::atomic<bool> streaming;
static bool sends;
static hackrf_sample_block_cb_fn callback;
static void *context;
static pthread_t thread;

static FILE *append(const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", getenv("STAND_IN_FOLDER"), name);
  return fopen(path, "a");
}

static int note(const char *name, double value) {
  if (FILE *log = append("log")) fprintf(log, "%s %.0f\n", name, value), fclose(log);
  return HACKRF_SUCCESS;
}

static void exchange(uint8_t *buffer) {
  hackrf_transfer transfer = {nullptr, buffer, TRANSFER_BYTES, TRANSFER_BYTES, context, context};
  callback(&transfer);
}

static void *stream(void *) {
  const long transferNs = 1e9 * TRANSFER_BYTES / 2 / rate;
  timespec due;
  clock_gettime(CLOCK_MONOTONIC, &due);
  for (long count = 0;; count++) {
    due.tv_nsec += transferNs;
    due.tv_sec += due.tv_nsec / 1000000000;
    due.tv_nsec %= 1000000000;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, nullptr);
    if (!streaming) return nullptr;
    uint8_t *buffer = buffers[count % TRANSFERS];
    if (!sends) memset(buffer, 64, TRANSFER_BYTES);
    else if (FILE *air = append("air")) fwrite(buffer, 1, TRANSFER_BYTES, air), fclose(air);
    exchange(buffer);
  }
}

static int start(bool isTransmitter, hackrf_sample_block_cb_fn given, void *givenContext) {
  sends = isTransmitter, callback = given, context = givenContext, streaming = true;
  if (sends) for (auto &buffer : buffers) exchange(buffer);
  pthread_create(&thread, nullptr, stream, nullptr);
  return note("streaming", 1);
}

static int stop() {
  if (streaming.exchange(false)) pthread_join(thread, nullptr);
  return note("streaming", 0);
}

static int openDevice(hackrf_device **device) {
  *device = reinterpret_cast<hackrf_device *>(buffers);
  return HACKRF_SUCCESS;
}

extern "C" {
int hackrf_init() { return 0; }
int hackrf_exit() { return 0; }
hackrf_device_list_t *hackrf_device_list() {
  static hackrf_device_list_t list;
  list.devicecount = 1;
  return &list;
}
void hackrf_device_list_free(hackrf_device_list_t *) {}
int hackrf_device_list_open(hackrf_device_list_t *, int, hackrf_device **device) { return openDevice(device); }
int hackrf_open_by_serial(const char *serial, hackrf_device **device) {
  return atoi(serial) == 1 ? openDevice(device) : HACKRF_ERROR_NOT_FOUND;
}
int hackrf_close(hackrf_device *) { return 0; }
int hackrf_board_id_read(hackrf_device *, uint8_t *id) { return *id = 2, 0; }
const char *hackrf_board_id_name(hackrf_board_id) { return "HackRF One"; }
const char *hackrf_error_name(hackrf_error) { return "error"; }
int hackrf_version_string_read(hackrf_device *, char *text, uint8_t) { return strcpy(text, "1"), 0; }
int hackrf_board_partid_serialno_read(hackrf_device *, read_partid_serialno_t *numbers) {
  *numbers = {{1, 2}, {0, 0, 0, 1}};
  return 0;
}
int hackrf_si5351c_read(hackrf_device *, uint16_t, uint16_t *value) { return *value = 0, 0; }
uint32_t hackrf_compute_baseband_filter_bw(uint32_t hz) { return hz; }
uint32_t hackrf_compute_baseband_filter_bw_round_down_lt(uint32_t hz) { return hz; }
int hackrf_set_baseband_filter_bandwidth(hackrf_device *, uint32_t) { return 0; }
int hackrf_set_sample_rate(hackrf_device *, double hz) { return note("rate", rate = hz); }
int hackrf_set_freq(hackrf_device *, uint64_t hz) { return note("frequency", hz); }
int hackrf_set_amp_enable(hackrf_device *, uint8_t on) { return note("amplifier", on); }
int hackrf_set_antenna_enable(hackrf_device *, uint8_t on) { return note("bias", on); }
int hackrf_set_lna_gain(hackrf_device *, uint32_t db) { return note("lna", db); }
int hackrf_set_vga_gain(hackrf_device *, uint32_t db) { return note("vga", db); }
int hackrf_set_txvga_gain(hackrf_device *, uint32_t db) { return note("txvga", db); }
int hackrf_is_streaming(hackrf_device *) { return streaming ? HACKRF_TRUE : HACKRF_ERROR_STREAMING_STOPPED; }
int hackrf_start_rx(hackrf_device *, hackrf_sample_block_cb_fn given, void *own) { return start(false, given, own); }
int hackrf_start_tx(hackrf_device *, hackrf_sample_block_cb_fn given, void *own) { return start(true, given, own); }
int hackrf_stop_rx(hackrf_device *) { return stop(); }
int hackrf_stop_tx(hackrf_device *) { return stop(); }
}
