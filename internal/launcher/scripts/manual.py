"""Show the manual in the lab's folder, without writing it there.

JupyterLab resolves a notebook's link to ../docs/x.md to docs/x.md, both from its
top folder and from one below, and likewise a link to the tables under ../tests/.
A file that the user has at that path comes first.
"""

from __future__ import annotations

import os
from functools import cached_property
from typing import Any

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager
from traitlets import Unicode


class WithManual(AsyncLargeFileManager):
    manual_dir = Unicode(help="the folder that holds docs/ and tests/").tag(config=True)

    @cached_property
    def manual(self) -> AsyncLargeFileManager:
        return AsyncLargeFileManager(root_dir=self.manual_dir)

    def in_manual(self, path: str) -> bool:
        own, bundled = self._get_os_path(path), self.manual._get_os_path(path)
        return not os.path.lexists(own) and os.path.exists(bundled)

    async def get(self, path: str, *args: Any, **kwargs: Any) -> Any:
        if self.in_manual(path):
            return {**await self.manual.get(path, *args, **kwargs), "writable": False}
        return await super().get(path, *args, **kwargs)

    async def list_checkpoints(self, path: str) -> Any:
        # Looking for them would make docs/.ipynb_checkpoints in the user's folder.
        return [] if self.in_manual(path) else await super().list_checkpoints(path)
