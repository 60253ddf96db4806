name: CI

on:
    push:
        branches: [main]
    pull_request:
    workflow_dispatch:

permissions:
    contents: read

jobs:
    linux:
        runs-on: ubuntu-latest
        timeout-minutes: 30
        steps:
            - uses: actions/checkout@v7
              with:
                  persist-credentials: false
            - uses: actions/setup-node@v7
              with:
                  node-version: 20
                  cache: npm
            - name: Install the Luau analyser
              working-directory: ${{ runner.temp }}
              run: |
                  curl --fail --silent --show-error --location --retry 3 --remote-name \
                      https://github.com/luau-lang/luau/releases/download/0.735/luau-ubuntu.zip
                  unzip -q luau-ubuntu.zip luau-analyze
                  chmod +x luau-analyze
                  echo "LUAU_ANALYZE=$PWD/luau-analyze" >> "$GITHUB_ENV"
            - run: .ci/run

    # Roblox Studio runs on these two, so most users work on them.
    desktop:
        strategy:
            fail-fast: false
            matrix:
                os: [windows-latest, macos-latest]
        runs-on: ${{ matrix.os }}
        timeout-minutes: 20
        steps:
            - uses: actions/checkout@v7
              with:
                  persist-credentials: false
            - uses: actions/setup-node@v7
              with:
                  node-version: 20
                  cache: npm
            - run: npm ci
            - run: npm test

    # A job's condition cannot read secrets, so this job tells the next whether there is a key.
    cloud-key:
        if: github.event_name != 'pull_request'
        runs-on: ubuntu-latest
        timeout-minutes: 5
        outputs:
            exists: ${{ steps.look.outputs.exists }}
        steps:
            - id: look
              env:
                  EXISTS: ${{ secrets.ROBLOX_API_KEY != '' }}
              run: echo "exists=$EXISTS" >> "$GITHUB_OUTPUT"

    cloud:
        needs: cloud-key
        if: needs.cloud-key.outputs.exists == 'true'
        runs-on: ubuntu-latest
        timeout-minutes: 45
        # All runs upload to one place, so they take turns.
        concurrency: cloud
        steps:
            - uses: actions/checkout@v7
              with:
                  persist-credentials: false
            - uses: actions/setup-node@v7
              with:
                  node-version: 20
                  cache: npm
            - run: npm ci
            - run: npm run test:cloud -- --events both
              env:
                  ROBLOX_API_KEY: ${{ secrets.ROBLOX_API_KEY }}
                  ROBLOX_UNIVERSE_ID: ${{ secrets.ROBLOX_UNIVERSE_ID }}
                  ROBLOX_PLACE_ID: ${{ secrets.ROBLOX_PLACE_ID }}
