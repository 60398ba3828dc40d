name: books
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
    inputs:
      years:
        description: A JSON list of years or ranges
        default: '["2006", "2027", "2028-2030"]'
permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        years: ${{ fromJSON(inputs.years || '["2006", "2027", "2028-2030"]') }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: pip install --constraint .ci/constraints.txt .
      - run: almanac build "$YEARS" --format pdf --format latex --jobs 2
        env:
          YEARS: ${{ matrix.years }}
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: almanac-${{ matrix.years }}
          path: out/
