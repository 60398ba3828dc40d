# Everything is installed into .venv on first use. YEAR and ARGS go to `almanac build`.
PYTHON ?= python3
YEAR ?= 2006
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: book test lint bench docs images clean

book: .venv/.book
	$(BIN)/almanac build $(YEAR) $(ARGS)

test: .venv/.dev
	$(BIN)/pytest -n 2 $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.bench
	$(BIN)/python -m benchmarks $(ARGS)

docs: .venv/.book
	$(BIN)/python docs/make_columns.py

images: .venv/.book
	$(BIN)/almanac build 2006
	$(BIN)/almanac compare --catalog fk5 hip --format pdf
	pdftoppm -png -gray -r 110 -singlefile -f 90 out/almanac-2006.pdf docs/images/page
	pdftoppm -png -r 110 -singlefile -f 6 out/compare-fk5-hip.pdf docs/images/fk5-hip
	$(BIN)/almanac build 2026 --section eclipses
	pdftoppm -png -r 90 -singlefile -f 5 out/almanac-2026.pdf docs/images/eclipse
	$(BIN)/python docs/make_sky_plot.py

clean:
	rm -rf .venv out dist

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.book: pyproject.toml | $(BIN)/python
	$(INSTALL) -e .
	touch $@

.venv/.dev .venv/.bench: .venv/.%: pyproject.toml | $(BIN)/python
	$(INSTALL) -e '.[$*]'
	touch $@
