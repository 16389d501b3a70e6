"""Drive the kernel named by the argument: a JSON request a line, a JSON reply a line."""

from __future__ import annotations

import json
import sys
import time
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager, start_new_kernel

TIMEOUT = 180  # seconds; only a hung kernel gets there


def execute(
    manager: KernelManager, client: BlockingKernelClient, code: str, interrupt_on: str
) -> dict[str, Any]:
    text: list[str] = []
    markup: list[str] = []

    def collect(message: dict[str, Any]) -> None:
        nonlocal interrupt_on
        content = message["content"]
        data = content.get("data", {})
        text.append(content.get("text") or data.get("text/plain", ""))
        markup.append(data.get("text/html", ""))
        if interrupt_on and interrupt_on in text[-1] + markup[-1]:
            interrupt_on = ""
            manager.interrupt_kernel()

    start = time.perf_counter_ns()
    reply = client.execute_interactive(
        code, output_hook=collect, timeout=TIMEOUT, allow_stdin=False
    )
    return {
        "Elapsed": time.perf_counter_ns() - start,
        "OK": reply["content"]["status"] == "ok",
        "Text": "".join(text) + reply["content"].get("evalue", ""),
        "HTML": "".join(markup),
    }


def complete(client: BlockingKernelClient, code: str) -> dict[str, Any]:
    reply = client.complete(code, reply=True, timeout=TIMEOUT)
    return {"Matches": reply["content"]["matches"]}


def main() -> None:
    manager, client = start_new_kernel(kernel_name=sys.argv[1], stdout=sys.stderr)
    try:
        for line in sys.stdin:
            request = json.loads(line)
            if request["Complete"]:
                reply = complete(client, request["Code"])
            else:
                reply = execute(
                    manager, client, request["Code"], request["InterruptOn"]
                )
            print(json.dumps(reply), flush=True)
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


if __name__ == "__main__":
    main()
