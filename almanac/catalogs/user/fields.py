"""A user's catalogue as named columns of text, whatever its format."""

from dataclasses import dataclass


@dataclass
class UserColumn:
    """One column, as the file gives it."""

    name: str
    cells: list[str]
    """An empty string is a null."""
    unit: str = ""
    description: str = ""
    system: str = ""
    """The file's declaration of the coordinate system that this column refers to."""


@dataclass
class UserTable:
    name: str
    fields: list[UserColumn]
    lines: list[int] | None
    """The line of each row, in a text file."""
    remarks: str = ""
    """Comments and metadata, which may state the frame and the epoch."""

    def where(self, row: int) -> str:
        return (
            f"{self.name}, line {self.lines[row]}" if self.lines else f"{self.name}, row {row + 1}"
        )
