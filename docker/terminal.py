"""Usage: terminal.py TOKEN LINE. Type the line in a new terminal of the local lab."""

import json
import sys
from urllib.request import ProxyHandler, build_opener

from websocket import create_connection


def main() -> None:
    token, line = sys.argv[1:]
    direct = build_opener(ProxyHandler({}))
    with direct.open(f"http://127.0.0.1:8888/api/terminals?token={token}", b"") as made:
        name = json.load(made)["name"]
    terminal = create_connection(
        f"ws://127.0.0.1:8888/terminals/websocket/{name}?token={token}",
        timeout=120,
        http_no_proxy=["127.0.0.1"],
    )
    terminal.send(json.dumps(["stdin", f"{line}; exit\r"]))
    while (message := json.loads(terminal.recv()))[0] != "disconnect":
        if message[0] == "stdout":
            print(message[1], end="")


if __name__ == "__main__":
    main()
