"""A client of wsd that needs nothing but Python 3.9.

As a program it prints a setting's value for a file, and again whenever that changes:

    python3 wsd.py FOLDER KEY [FILE]
"""

from __future__ import annotations

import json
import subprocess
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

METHOD_NOT_FOUND = -32601


class WsdError(Exception):
    """A refusal. `name` is its stable name, such as "FileNotFound"."""

    def __init__(self, code: int, name: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.name = name


@dataclass(frozen=True)
class Notification:
    method: str
    params: Any


def uri_of(path: str | Path) -> str:
    return Path(path).absolute().as_uri()


class Client:
    """One session on a folder or a .code-workspace file, for one thread at a time."""

    def __init__(self, workspace: str | Path, command: Sequence[str] = ("wsd", "connect")) -> None:
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        self._heard: deque[Notification] = deque()
        self._last_id = 0
        uri = uri_of(workspace)
        opened: dict[str, Any] = {"rootUri": uri} if Path(workspace).is_dir() else {"initializationOptions": {"workspaceFile": uri}}
        try:
            self.call("initialize", capabilities={}, clientInfo={"name": "wsd.py"}, **opened)
        except BaseException:
            self.close()
            raise
        self._send({"method": "initialized", "params": {}})

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def call(self, method: str, /, **params: Any) -> Any:
        """Calls any method and gives its result. Notifications that come meanwhile are kept."""
        self._last_id += 1
        self._send({"id": self._last_id, "method": method, "params": params})
        while (response := self._receive()) is None or response["id"] != self._last_id:
            pass
        if error := response.get("error"):
            raise WsdError(error["code"], error["data"]["code"], error["message"])
        return response["result"]

    def get(self, key: str, file: str | Path | None = None, default: Any = None) -> Any:
        """A setting's effective value, or `default` if it is undefined."""
        return self.call("wsd/config/get", section=key, uri=file and uri_of(file)).get("value", default)

    def notifications(self) -> Iterator[Notification]:
        """Waits for each notification in turn. There are none before `wsd/subscribe`."""
        while True:
            while not self._heard:
                self._receive()
            yield self._heard.popleft()

    def close(self) -> None:
        """Ends the session, which the end of its input does."""
        self._process.communicate()

    def _send(self, message: dict[str, Any]) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._input.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._input.flush()

    def _receive(self) -> dict[str, Any] | None:
        """Reads one message, and gives it if it is a response."""
        length = 0
        while header := self._output.readline().strip():
            name, _, value = header.partition(b":")
            if name.lower() == b"content-length":
                length = int(value)
        body = self._output.read(length)
        if length == 0 or len(body) < length:
            raise ConnectionError("wsd has ended the connection")

        message: dict[str, Any] = json.loads(body)
        if "method" not in message:
            return message
        if "id" in message:
            self._send({"id": message["id"], "error": {"code": METHOD_NOT_FOUND, "message": "This client answers no requests."}})
        else:
            self._heard.append(Notification(message["method"], message.get("params")))
        return None


def follow(workspace: str, key: str, file: str | None = None) -> None:
    with Client(workspace) as client:
        client.call("wsd/subscribe", topics=["config"])
        value = client.get(key, file)
        print(json.dumps(value), flush=True)
        for _ in client.notifications():
            if (now := client.get(key, file)) != value:
                value = now
                print(json.dumps(value), flush=True)


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    try:
        follow(*sys.argv[1:])
    except (WsdError, OSError) as failure:
        sys.exit(f"error: {failure}")
    except KeyboardInterrupt:
        pass
