"""The two PDF engines: Typst, which pip installs, and pdflatex on request."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from almanac.core import limits
from almanac.core.errors import AlmanacError, some
from almanac.core.notes import note
from almanac.core.textfiles import plain
from almanac.render.formats import escape, memory, runs

if TYPE_CHECKING:
    from typst import Fonts

_PNG_DPI = 200


class TexFailed(AlmanacError):
    """pdflatex stopped. The source and the log are worth keeping."""


def require(engine: str) -> None:
    if engine == "latex" and shutil.which("pdflatex") is None:
        raise AlmanacError(
            "--pdf-engine latex needs pdflatex, which is not on the PATH; install TeX (on Debian: "
            "texlive-latex-base, texlive-latex-recommended, lmodern) or leave out the option."
        )


@cache
def _fonts() -> "Fonts":
    """Those that come with Typst, and none of the machine's."""
    import typst

    return typst.Fonts(include_system_fonts=False)


def run_typst(source: Path) -> bytes:
    """The source can read nothing outside its own folder."""
    import typst

    if re.search(r'(import|include)\s+"@', source.read_text(encoding="utf-8").replace('\\"', "")):
        raise AlmanacError(
            "A template imports a Typst package, which needs the network; remove it."
        )
    try:
        compiler = typst.Compiler(source, root=source.parent, font_paths=_fonts())
        with memory.handed_back_at_once():
            pdf = compiler.compile(pdf_tags=False)
    except typst.TypstError as error:
        quoted = re.search(r"(?m)^ *\d+ │ (.*)", error.diagnostic or "")
        where = f", at '{plain(quoted[1])[:80]}'" if quoted else ""
        raise AlmanacError(
            f"Typst stopped: {error.message.rstrip('.')}{where}; check any template of your own."
        ) from None
    assert isinstance(pdf, bytes)
    return pdf


def from_svg(svg: str, width_pt: float, height_pt: float, kind: str = "pdf") -> bytes:
    """A `png` of that size, or one page of `pdf` that either engine can include. It has no date."""
    import typst

    source = (
        f"#set document(date: none)\n#set page(width: {width_pt}pt, height: {height_pt}pt, "
        'margin: 0pt)\n#image(bytes(sys.inputs.svg), format: "svg", width: 100%, height: 100%)'
    )
    compiler = typst.Compiler(source.encode(), font_paths=_fonts(), sys_inputs={"svg": svg})
    made = compiler.compile(format="png" if kind == "png" else "pdf", ppi=_PNG_DPI, pdf_tags=False)
    assert isinstance(made, bytes)
    return made


def note_lacking_glyphs(family: str, source: str) -> None:
    lacking = escape.beyond_latex(source)
    if lacking := _beyond_typst(lacking) if family == "typst" else lacking:
        engine = "Typst" if family == "typst" else "LaTeX"
        note(f"{engine}'s fonts lack {some(lacking, 12)}, printed as boxes; HTML shows them.")


def _beyond_typst(characters: Sequence[str]) -> list[str]:
    """Those that no font of Typst's has. It tells only when PDF/A forbids it to print a box."""
    if not (characters := [c for c in characters if c not in runs.BLANKS]):
        return []
    import typst

    texts = "".join(f'#"\\u{{{ord(character):X}}}"\n\n' for character in characters)
    source = "#set document(date: datetime(year: 2000, month: 1, day: 1))\n" + texts
    try:
        compiler = typst.Compiler(source.encode(), font_paths=_fonts())
        compiler.compile(pdf_standards=["a-2b"], pdf_tags=False)
    except typst.TypstError as error:
        lines = map(int, re.findall(r"\.typ:(\d+):", error.diagnostic or ""))
        return [characters[line // 2 - 1] for line in dict.fromkeys(lines)]
    return []


def run_pdflatex(source: Path) -> bytes:
    """Run until the page numbers settle, with no shell escape and a time-out."""
    command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"]
    environment = os.environ | {"openin_any": "p", "openout_any": "p", "max_print_line": "500"}
    for _ in range(3):
        try:
            result = subprocess.run(
                [*command, f"./{source.name}"],
                cwd=source.parent,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=limits.TEX_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise TexFailed(f"pdflatex did not finish in {limits.TEX_SECONDS} s") from None
        output = (result.stdout + result.stderr).decode("utf-8", "replace")
        if result.returncode or not source.with_suffix(".pdf").is_file():
            if not source.with_suffix(".log").is_file():
                source.with_suffix(".log").write_text(output, encoding="utf-8")
            first = re.search(r"^! *(.+)", output, re.MULTILINE)
            cause = first[1].rstrip(". ") if first else f"status {result.returncode}"
            raise TexFailed(f"pdflatex stopped: {cause}")
        if "Rerun to get" not in output:
            break
    return source.with_suffix(".pdf").read_bytes()
