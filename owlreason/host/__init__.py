"""All that the library does to the program that hosts it. `docs/host.md` lists each case.

No other package sets an attribute of another library, or touches the collector, a signal, a
thread's stack or a caller's frame. `cli` and `batch` are exempt: their processes are their own.
"""
