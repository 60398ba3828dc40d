"""The sizes of paper, and their margins."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Paper:
    """Lengths are in points of 1/72 inch."""

    width_pt: float
    height_pt: float
    side_pt: float = 50.0
    """The mean of the inner margin and the outer one."""
    top_pt: float = 64.0
    bottom_pt: float = 56.0
    binding_pt: float = 10.0
    """How far the text moves away from the spine."""

    @property
    def inner_pt(self) -> float:
        return self.side_pt + self.binding_pt

    @property
    def outer_pt(self) -> float:
        return self.side_pt - self.binding_pt

    @property
    def text_width_pt(self) -> float:
        return self.width_pt - 2 * self.side_pt

    @property
    def text_height_pt(self) -> float:
        return self.height_pt - self.top_pt - self.bottom_pt


PAPERS = {"a4": Paper(595.28, 841.89), "letter": Paper(612.0, 792.0)}
