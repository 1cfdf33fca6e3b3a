"""Times pandas.read_csv, with its defaults, on a file: read_csv.py FILE RUNS."""
import os
import sys
import time

import pandas


def report(key, value):
    print(f"@{key}\t{value}")


def timed(path):
    cpu, wall = time.process_time(), time.perf_counter()
    table = pandas.read_csv(path)
    return time.process_time() - cpu, time.perf_counter() - wall, *table.shape


report("version", pandas.__version__)
if len(sys.argv) > 1:
    best = min(timed(sys.argv[1]) for _ in range(int(sys.argv[2])))
    for key, value in zip(["seconds", "wallSeconds", "rows", "columns"], best):
        report(key, value)
    if os.path.exists("/proc/self/status"):
        with open("/proc/self/status") as status:
            report("peakMegabytes", next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) // 1024)
