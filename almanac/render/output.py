"""Write one document in the formats asked for."""

import shutil
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from almanac.core import blocks
from almanac.core.errors import AlmanacError, UsageError
from almanac.core.staging import check_writable, staged, subfolder
from almanac.document.drawing.marks import Drawing
from almanac.document.model import CsvBatches, Document
from almanac.render.drawing import svg
from almanac.render.drawing.plots import drawing_of
from almanac.render.formats import FORMATS, csvfiles, engines, templates
from almanac.render.pages.elements import Picture
from almanac.render.pages.layout import Pages, lay_out


@dataclass(frozen=True)
class Output:
    folder: Path
    formats: tuple[str, ...]
    engine: str
    templates: Path | None

    @classmethod
    def checked(
        cls,
        folder: str | Path,
        formats: Sequence[str],
        engine: str,
        template_folder: str | Path | None,
    ) -> "Output":
        """Refuse now whatever would fail after the computing."""
        if not formats:
            raise UsageError(f"No format is named; choose from {', '.join(FORMATS)}.")
        if "pdf" in formats:
            engines.require(engine)
        overrides = Path(template_folder) if template_folder else None
        if overrides:
            templates.check_overrides(overrides)
        check_writable(Path(folder))
        return cls(Path(folder), tuple(f for f in FORMATS if f in formats), engine, overrides)

    @property
    def typeset(self) -> bool:
        return self.formats != ("csv",)

    def write(
        self, scratch: Path, stem: str, document: Document | None, data: Mapping[str, CsvBatches]
    ) -> list[Path]:
        """Write into a staging folder. Returns what a user would open, as it will be named."""
        if "csv" in self.formats:
            (scratch / stem).mkdir()
            for name, records in data.items():
                with (scratch / stem / f"{name}.csv").open("wb") as file:
                    csvfiles.write(file, records)
        if document and {"pdf", "latex"} & set(self.formats):
            self._write_paged(scratch, stem, document)
        if document and "html" in self.formats:
            pages = lay_out(document, paged=False)
            drawings = {p.figure.name: svg.inline(_svg(p), p.figure.name) for p in pages.pictures}
            source = templates.fill("html", pages, self.templates, {"drawings": drawings})
            (scratch / f"{stem}.html").write_bytes(source.encode())
        suffixes = {"pdf": ".pdf", "latex": ".tex", "html": ".html", "csv": ""}
        return [self.folder / f"{stem}{suffixes[name]}" for name in self.formats]

    def _write_paged(self, scratch: Path, stem: str, document: Document) -> None:
        with subfolder(scratch) as work:
            typst, latex, figures = (work / f"{stem}{end}" for end in (".typ", ".tex", "-figures"))
            sources = {"typst": typst} if "pdf" in self.formats and self.engine == "typst" else {}
            if "latex" in self.formats or self.engine == "latex":
                sources["latex"] = latex
            # The pages' memory is free again by the time that an engine needs its own.
            self._write_sources(lay_out(document), sources, figures)
            if "pdf" in self.formats:
                pdf = engines.run_typst(typst) if self.engine == "typst" else self._pdflatex(latex)
                (scratch / f"{stem}.pdf").write_bytes(pdf)
            if "latex" in self.formats:
                for path in filter(Path.exists, (latex, figures)):
                    path.replace(scratch / path.name)

    def _write_sources(self, pages: Pages, sources: Mapping[str, Path], figures: Path) -> None:
        # Typst frees the interpreter, so it converts the figures while the templates are filled.
        with ThreadPoolExecutor(blocks.cores()) as pool:
            drawn = [_started(picture, figures, pool) for picture in pages.pictures]
            for family, path in sources.items():
                filled = templates.fill(family, pages, self.templates, {"figures": figures.name})
                path.write_bytes(filled.encode())
                engines.note_lacking_glyphs(family, filled)
            for figure in drawn:
                figure.result()

    def _pdflatex(self, source: Path) -> bytes:
        try:
            return engines.run_pdflatex(source)
        except engines.TexFailed as failure:
            # Under another name if an earlier book's source is there, since that must survive.
            taken = (self.folder / source.name).exists()
            stem = f"{source.stem}-failed" if taken else source.stem
            with staged(self.folder) as kept:
                for suffix in (".tex", ".log"):
                    if source.with_suffix(suffix).is_file():
                        shutil.copy(source.with_suffix(suffix), kept / f"{stem}{suffix}")
            raise AlmanacError(
                f"{failure}; see {self.folder / stem}.log and {stem}.tex beside it."
            ) from None


def _started(picture: Picture, folder: Path, pool: ThreadPoolExecutor) -> Future[int]:
    """Begin to write a figure as PDF."""
    source, path = _svg(picture), folder / f"{picture.figure.name}.pdf"
    engines.note_lacking_glyphs("typst", source)
    folder.mkdir(exist_ok=True)
    size_pt = picture.width_pt, picture.height_pt
    return pool.submit(lambda: path.write_bytes(engines.from_svg(source, *size_pt)))


def _svg(picture: Picture) -> str:
    figure = picture.figure
    drawing = figure if isinstance(figure, Drawing) else drawing_of(figure)
    return svg.write(drawing, picture.width_pt, picture.height_pt, picture.sideways)
