"""dbt's process. It reads the project at once, and then waits for a command on standard input.

That pipe closes however popledger ends, and dbt then stops.
"""

import gc
import json
import os
import sys
import threading
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, NoReturn

# The tag of the nodes that a command names. dbt would search the whole project for each name.
CHOSEN = "chosen_for_this_run"

# Given the parsed project and dbt's arguments, it returns what dbtRunner does.
Invoke = Callable[[Any, list[str]], Any]


def invoke(manifest: Any, arguments: list[str]) -> Any:
    from dbt.cli.main import dbtRunner

    return dbtRunner(manifest, [_pass_on]).invoke(arguments)


def _pass_on(event: Any) -> None:
    """dbt's own log is off, since it spells out thousands of events only to drop them."""
    from dbt_common.events.functions import env_scrubber

    if event.info.level == "error":
        _say(error=env_scrubber(event.info.msg))
    elif event.info.name == "LogStartLine":
        _say(progress=[event.data.index, event.data.total])


def serve(run: Invoke = invoke) -> NoReturn:
    commands = _listen()
    # dbt makes millions of long-lived objects, which the collector would visit again and again.
    gc.disable()
    try:
        finished = invoke(None, ["parse"])
        gc.freeze()
        gc.set_threshold(200_000)
        gc.enable()
        if finished.success:
            arguments, names = json.loads(commands.get())
            for node in finished.result.nodes.values():
                if node.name in names:
                    node.tags = [*node.tags, CHOSEN]
            finished = run(finished.result, arguments)
        if finished.exception:
            raise finished.exception
        results = [_result(result) for result in getattr(finished.result, "results", [])]
        _say(results=results)
    except BaseException as error:  # Each way of connecting raises its own kinds.
        _say(error=str(error))
    # Otherwise Python spends a second collecting what the system is about to take back.
    gc.freeze()
    sys.exit()


def _result(result: Any) -> dict[str, Any]:
    return {
        "name": result.node.name,
        "status": str(result.status),
        "message": result.message,
        "failures": result.failures,
    }


def _say(**news: object) -> None:
    # In one piece, since dbt's threads may speak at once.
    sys.stdout.write(json.dumps(news) + "\n")
    sys.stdout.flush()


def _listen() -> SimpleQueue[bytes]:
    commands: SimpleQueue[bytes] = SimpleQueue()
    pipe = os.dup(0)
    # On Windows, loading a library hangs while a thread waits on standard input itself.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def wait() -> None:
        line = b""
        while part := os.read(pipe, 2**16):
            line += part
            if line.endswith(b"\n"):
                commands.put(line)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
    return commands


if __name__ == "__main__":
    serve()
