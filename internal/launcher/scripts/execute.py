"""Execute one notebook on the GoNB kernel, and save it as .ipynb or .html.

The exit code is 1 if a cell fails or shows an error box.
"""

from __future__ import annotations

import argparse
import asyncio
import html
import os
import re
import signal
import sys
import textwrap
from pathlib import Path
from typing import Any

import jinja2
import nbformat
from bs4 import BeautifulSoup
from latex2mathml.converter import convert as latex_to_mathml
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbconvert.filters import ansi2html, strip_ansi
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

KERNEL = {"name": "gonb", "display_name": "Go (specnb)", "language": "go"}

# Jupyter's usual tag for a cell that is meant to fail.
MEANT_TO_FAIL = "raises-exception"

# A line that has GoNB start a command, and what GoNB says when that fails.
COMMAND = re.compile(r"^(//gonb:)?(!|%%(bash|sh|script)\b)", re.MULTILINE)
COMMAND_FAILED = re.compile(r"(exit status \d+|signal: .+)\n")


class Failure(Exception):
    """What the user is told, with no traceback."""


def read(path: Path) -> NotebookNode:
    try:
        notebook: NotebookNode = nbformat.read(path, as_version=4)
        language = notebook.metadata.get("kernelspec", {}).get("language", "go")
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise Failure(f"it cannot be read as a notebook: {error}") from error
    if language.lower() != "go":
        raise Failure(f"it is a {language} notebook, and specnb runs only Go")
    return notebook


def markup_of(cell: NotebookNode) -> BeautifulSoup:
    """Parse the HTML outputs of a cell, so that text is never taken for markup."""
    parts = (o.get("data", {}).get("text/html", "") for o in cell.get("outputs", []))
    return BeautifulSoup("".join(parts), "html.parser")


def describe(cell: NotebookNode, number: int, what: str, detail: str) -> str:
    source = textwrap.indent(cell.source.strip(), "  | ")
    detail = textwrap.indent(strip_ansi(detail).strip(), "  ")
    return f"cell {number} {what}:\n{source}\n{detail}"


def why_failed(cell: NotebookNode) -> str:
    """GoNB reports a panic on stderr, and a compile error as HTML."""
    stderr = "".join(o.text for o in cell.outputs if o.get("name") == "stderr")
    markup = markup_of(cell)
    for noise in markup.select(".gonb-err-context, .gonb-err-location"):
        noise.decompose()
    lines = markup.select(".jp-RenderedText > div:has(.gonb-err-hover-area)")
    errors = [line.get_text() for line in lines or markup.select(".jp-RenderedText")]
    if stderr.startswith("Hint:"):
        return "\n".join([*errors, stderr])
    return stderr or "\n".join(errors) or cell.outputs[-1].get("evalue", "")


def fail_with_command(
    cell: NotebookNode, execute_reply: dict[str, Any], **_: object
) -> None:
    """Fail the cell if a command in it failed, which GoNB only mentions on stderr."""
    stderr = (o.text for o in cell.outputs if o.get("name") == "stderr")
    if COMMAND.search(cell.source) and any(map(COMMAND_FAILED.fullmatch, stderr)):
        execute_reply["content"]["status"] = "error"


async def execute_until_signal(client: NotebookClient) -> None:
    """Execute the notebook. On a signal, shut the kernel down and give up."""
    work = asyncio.ensure_future(client.async_execute())
    signalled = under_way = False

    def on_signal() -> None:
        # Only once, and not while the kernel starts: either would leave it running.
        nonlocal signalled
        if under_way and not signalled:
            work.cancel()
        signalled = True

    def listen() -> None:
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            asyncio.get_running_loop().add_signal_handler(number, on_signal)

    def before_cell(**_: object) -> None:
        nonlocal under_way
        under_way = True
        listen()  # in place of nbclient's own handlers, which end in a traceback
        if signalled:
            work.cancel()

    listen()
    client.on_cell_start = before_cell
    try:
        await work
    finally:
        if signalled:
            raise KeyboardInterrupt


def execute(notebook: NotebookNode, folder: Path) -> list[str]:
    """Run the cells up to the first that fails, and return the problems."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        cell.outputs, cell.execution_count = [], None
    started: list[NotebookNode] = []
    client = NotebookClient(
        notebook,
        kernel_name=KERNEL["name"],
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
        resources={"metadata": {"path": str(folder)}},
        on_cell_execute=lambda cell, cell_index: started.append(cell),
        on_cell_executed=fail_with_command,
    )
    stopped = None
    try:
        asyncio.run(execute_until_signal(client))
    except CellExecutionError:
        stopped = describe(started[-1], len(started), "failed", why_failed(started[-1]))
    except (DeadKernelError, RuntimeError) as error:
        stopped = f"the kernel stopped after {len(started)} cells: {error}"

    problems = [
        describe(cell, number, "shows an error", " ".join(box.stripped_strings))
        for number, cell in enumerate(started, 1)
        if MEANT_TO_FAIL not in cell.metadata.get("tags", [])
        for box in markup_of(cell).select(".specnb-error")
    ]
    return [*problems, stopped] if stopped else problems


def tidy(notebook: NotebookNode) -> None:
    """Drop what differs from run to run or from machine to machine."""
    notebook.metadata.setdefault("kernelspec", nbformat.from_dict(KERNEL))
    notebook.metadata.get("language_info", {}).pop("version", None)
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        if cell.cell_type == "code":
            # A finished progress bar is an output with nothing in it.
            cell.outputs = [
                o for o in cell.outputs if "data" not in o or any(o.data.values())
            ]


class Prose(IPythonRenderer):
    """Markdown with formulas as MathML, which needs no script and no network."""

    def heading(self, text: str, level: int, **attrs: object) -> str:
        """Give it the id that JupyterLab does, for links within the notebook."""
        name = BeautifulSoup(text, "html.parser").get_text().replace(" ", "-")
        return f'<h{level} id="{html.escape(name)}">{text}</h{level}>\n'

    def inline_math(self, body: str) -> str:
        return self.formula(body, "inline")

    def block_math(self, body: str) -> str:
        return self.formula(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(rf"\begin{{{name}}}{body}\end{{{name}}}")

    @staticmethod
    def formula(latex: str, display: str) -> str:
        try:
            return str(latex_to_mathml(latex, display=display))
        except Exception:  # noqa: BLE001 (its errors share no other base)
            return f"<code>{html.escape(latex)}</code>"


def page(notebook: NotebookNode, path: Path, echarts: str, echarts_key: str) -> str:
    """Render the notebook as one HTML file that asks nothing of the network."""

    def prose(source: str, attachments: dict[str, dict[str, str]] | None = None) -> str:
        renderer = Prose(
            escape=False,
            embed_images=True,
            path=str(path.parent),
            attachments=attachments,
        )
        return MarkdownWithMath(renderer=renderer).render(source)

    def code(source: str) -> str:
        # Go's lexer would take GoNB's %% and ! lines for operators, which is harmless.
        return str(highlight(source, get_lexer_by_name("go"), HtmlFormatter()))

    text = "".join(
        prose(c.source, c.get("attachments"))
        for c in notebook.cells
        if c.cell_type == "markdown"
    )
    heading = BeautifulSoup(text, "html.parser").find("h1")
    has_charts = any(markup_of(c).select_one(".specnb-figure") for c in notebook.cells)
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent), autoescape=True
    )
    templates.filters.update(prose=prose, code=code, ansi=ansi2html)
    return templates.get_template("page.html.j2").render(
        title=heading.get_text() if heading else path.stem,
        cells=notebook.cells,
        echarts=Path(echarts).read_text("utf-8") if echarts and has_charts else "",
        echarts_key=echarts_key,
    )


def write(path: Path, text: str) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole."""
    target = path.resolve()
    scratch = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            scratch.write_text(text, "utf-8")
            if target.exists():
                scratch.chmod(target.stat().st_mode)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise Failure(f"cannot write {path}: {error.strerror}") from error
    print(f"Wrote {path}")


def run(path: Path, outputs: list[Path], echarts: str, echarts_key: str) -> None:
    notebook = read(path)
    problems = execute(notebook, path.parent)
    tidy(notebook)
    for output in outputs:
        if output.suffix == ".html":
            write(output, page(notebook, path, echarts, echarts_key))
        elif problems and output.exists() and output.samefile(path):
            print(f"Left {path} as it was")
        else:
            write(output, nbformat.writes(notebook) + "\n")
    if problems:
        raise Failure(f"\n{path}: ".join(problems))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--echarts", default="", help="the library to put in pages")
    parser.add_argument("--echarts-key", required=True, help="its name in window")
    parser.add_argument("notebook", type=Path)
    parser.add_argument("outputs", type=Path, nargs="*")
    args = parser.parse_args()
    try:
        run(args.notebook, args.outputs, args.echarts, args.echarts_key)
    except Failure as failure:
        print(f"{args.notebook}: {failure}", flush=True)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
