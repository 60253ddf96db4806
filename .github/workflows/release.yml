name: Release

on:
    push:
        tags: ["v[0-9]*"]

permissions:
    contents: read

jobs:
    release:
        runs-on: ubuntu-latest
        timeout-minutes: 30
        permissions:
            contents: write
        steps:
            - uses: actions/checkout@v7
              with:
                  persist-credentials: false
            - uses: actions/setup-node@v7
              with:
                  node-version: 20
            - name: Check that the tag names the package's version
              run: test "$GITHUB_REF_NAME" = "v$(node --print 'require("./package.json").version')"
            - run: .ci/run
            - name: Name this repository in the package, as trusted publishing requires
              run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
            - run: npm run dist
            - name: Attach the three files to the release
              working-directory: dist
              env:
                  GH_TOKEN: ${{ github.token }}
              # The release exists already if the tag was made on GitHub, or if this job is run again.
              run: |
                  zip -qr arity-signal-luau.zip luau
                  files=(./*.tgz AritySignal.rbxm arity-signal-luau.zip)
                  gh release create "$GITHUB_REF_NAME" "${files[@]}" --verify-tag --generate-notes ||
                      gh release upload "$GITHUB_REF_NAME" "${files[@]}" --clobber

    # Publishing is a job of its own, so that no dev dependency runs with the right to publish.
    publish:
        needs: release
        runs-on: ubuntu-latest
        timeout-minutes: 10
        permissions:
            contents: read
            id-token: write
        steps:
            # Trusted publishing needs npm 11.5.1 or later, which the latest Node 24 has.
            - uses: actions/setup-node@v7
              with:
                  node-version: 24
                  check-latest: true
            - name: Publish the release's tarball to npm
              env:
                  GH_TOKEN: ${{ github.token }}
              run: |
                  gh release download "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --pattern "*.tgz"
                  npm publish ./*.tgz
