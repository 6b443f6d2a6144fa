"""GNU Radio's share of the work: channels, discriminators and boxcars, but no decoding.

Takes a cf32 file at 2.4 MS/s, and prints the CPU and elapsed seconds of the flow graph alone.
"""
import sys
import time

from gnuradio import analog, blocks, filter, gr

RATE_HZ = 2_400_000
BINS = 96
CHANNEL_BINS = [step % BINS for step in range(-7, 9)]

graph = gr.top_block()
source = blocks.file_source(gr.sizeof_gr_complex, sys.argv[1])
split = blocks.stream_to_streams(gr.sizeof_gr_complex, BINS)
bank = filter.pfb_channelizer_ccf(BINS, filter.firdes.low_pass(1, RATE_HZ, 12_500, 7000), 2)
bank.set_channel_map(CHANNEL_BINS)
bank.set_tag_propagation_policy(gr.TPP_DONT)
graph.connect(source, split)
for branch in range(BINS):
    graph.connect((split, branch), (bank, branch))
for channel in range(len(CHANNEL_BINS)):
    graph.connect(
        (bank, channel),
        analog.quadrature_demod_cf(1),
        blocks.moving_average_ff(16, 1 / 16),
        blocks.null_sink(gr.sizeof_float),
    )

cpu, elapsed = time.process_time(), time.perf_counter()
graph.run()
print(time.process_time() - cpu, time.perf_counter() - elapsed)
