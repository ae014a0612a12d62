name: Golden tests

on: [push, pull_request]

permissions:
  contents: read

jobs:
  golden:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - name: Install Vitrine
        env:
          VITRINE_URL: ${{ vars.VITRINE_URL }}
        run: |
          : "${VITRINE_URL:?set this repository variable to the git URL of Vitrine}"
          sudo apt-get update -qq
          sudo apt-get install -y -qq gcc meson pkg-config libpng-dev libjansson-dev
          git clone --depth 1 -- "$VITRINE_URL" "$RUNNER_TEMP/vitrine"
          meson setup "$RUNNER_TEMP/build" "$RUNNER_TEMP/vitrine" -Dauto_features=disabled -Dwerror=false
          sudo meson install -C "$RUNNER_TEMP/build"
      - name: Test
        run: |
          meson setup build
          meson test -C build --print-errorlogs
      - name: Keep the report of a failed golden
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: golden-report
          path: |
            build/*.html
            golden/**/*.actual.png
            golden/**/*.diff.png
