# Tests that need the real catalogues and the printed yearbook's figures skip here.
name: test
on: [push, pull_request]
permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    env:
      PIP_CONSTRAINT: ${{ github.workspace }}/.ci/constraints.txt
    steps:
      - uses: actions/checkout@v6
        with:
          # .ci/installs installs from a git URL, and git recurses for minutes in a shallow clone.
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends texlive-latex-base texlive-latex-recommended lmodern poppler-utils
      # Ubuntu lets a browser set up its sandbox only with this switch.
      - run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: make test
      - run: make lint
      - run: bash .ci/installs

  # The oldest and the newest Python that we claim, on each system. Tests that need TeX, poppler or
  # Chromium skip.
  elsewhere:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.14"]
        exclude:
          - { os: ubuntu-latest, python: "3.11" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install --constraint .ci/constraints.txt -e ".[dev]"
      # In the system's own encoding, as a user would run it.
      - run: almanac build 2006-2007 --lang pl --format pdf --format html --format csv --jobs 2
      - run: python -m pytest -n 2
        env:
          PYTHONUTF8: "1"
