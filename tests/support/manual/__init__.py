"""The manual's pages, and what each of their shell examples must give."""

import pytest

pytest.register_assert_rewrite(
    *(
        f"{__name__}.{name}"
        for name in ("books", "examples", "first", "pages", "places", "reports", "sea")
    )
)
