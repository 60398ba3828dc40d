# Everything is installed into .venv on first use. YEAR and ARGS go to `almanac build`.
PYTHON ?= python3
YEAR ?= 2006
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: book test lint bench docs images clean

book: .venv/.book
	$(BIN)/almanac build $(YEAR) $(ARGS)

test: .venv/.dev
	$(BIN)/python -m compileall -q almanac  # many tests start the program anew
	$(BIN)/pytest -n 2 $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.bench
	$(BIN)/python -m benchmarks $(ARGS)

docs: .venv/.book
	for page in columns command_columns functions; do $(BIN)/python docs/make_$$page.py || exit; done

# Its name, its page, the command whose last line names the PDF, and any option of pdftoppm.
picture = pdftoppm -png -r 90 -singlefile $(4) -f $(2) $$($(BIN)/almanac $(3) | tail -1) docs/images/$(1)

images: .venv/.dev
	$(call picture,page,3,build 2026 --section ten-day,-gray)
	$(call picture,eclipse,5,build 2026 --section eclipses)
	$(call picture,chart,3,build 2026 --section charts)
	$(call picture,formulae,5,build 2026 --section explanation,-gray)
	$(call picture,nautical,4,build 2026 --section nautical-days --to 2026-01-03,-gray)
	$(call picture,fk5-hip,5,compare --catalog fk5 hip --format pdf)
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
