"""A process that gets a kernel and the typesetter ready, makes one rerun, and ends.

It reads the order as one line of JSON, and writes its progress and its outcome as such lines. The
end of its input cancels it, so it does not outlive the server.
"""

import _thread
import json
import os
import queue
import signal
import sys
import threading
from pathlib import Path
from typing import Any

from longcodes.publish.errors import BuildError
from longcodes.publish.kernels import Kernels
from longcodes.publish.warm_up import without_collection

_OUTPUT = sys.stdout


def main(has_time: bool) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    orders = queue.SimpleQueue[bytes]()
    try:
        with Kernels.one_started("compile_and_draw" if has_time else "import_package") as kernels:
            threading.Thread(target=_listen, args=[orders], daemon=True).start()
            from longcodes.publish import site  # while the kernel starts

            if has_time:
                site.warm_typesetter()
            if line := orders.get():
                order = json.loads(line)
                site.rerun(
                    order["chapter"], order["values"], Path(order["out"]), kernels, _progress
                )
                _say(state="done")
    except (BuildError, ValueError, OSError) as error:
        _say(state="failed", message=str(error))
    except KeyboardInterrupt:
        pass


def _listen(orders: queue.SimpleQueue[bytes]) -> None:
    with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as lines:
        orders.put(lines.readline())
        lines.read()
    if sys.platform == "win32":
        _thread.interrupt_main()
    else:
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)


def _progress(done: int, cells: int) -> None:
    _say(
        done=done,
        cells=cells,
        stage=f"Cell {done + 1} of {cells}" if done < cells else "Typesetting",
    )


def _say(**news: Any) -> None:
    os.write(_OUTPUT.fileno(), f"{json.dumps(news)}\n".encode())


if __name__ == "__main__":
    with without_collection():
        main(has_time="--spare" in sys.argv)
