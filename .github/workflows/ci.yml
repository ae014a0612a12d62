name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    # Debian 12 has the cross compiler of every board.
    container: debian:12
    timeout-minutes: 60
    steps:
      - name: Install git
        run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - name: Test and lint
        run: |
          git config --global --add safe.directory "$PWD"
          .ci/run
      - name: Keep the log and the pictures of failed goldens
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: failures
          path: |
            build/test/meson-logs/testlog.txt
            tests/golden/**/*.actual.png
            tests/golden/**/*.diff.png
