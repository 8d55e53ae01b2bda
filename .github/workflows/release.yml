name: Test and release

on:
  push:
    branches: [main]
    # Obsidian wants the bare version as the tag.
    tags: ['[0-9]+.[0-9]+.[0-9]+']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm test
      - run: npx vitest run --mode slow
      - run: npm run lint

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm test
      - run: npx vitest run --mode slow

  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # The other suites set up their faults with signals, file modes, shell scripts or names that Windows lacks.
      - run: >-
          npm test -- tests/markdown tests/decay tests/ledger tests/recall tests/ai tests/machine tests/engine/use
          tests/engine/identity tests/engine/moved-text tests/engine/stubs tests/engine/left-over tests/engine/archive
          tests/engine/other-machines tests/engine/histories tests/obsidian/editor tests/obsidian/plugin

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Check that the tag is the manifest's version
        run: test "$GITHUB_REF_NAME" = "$(node -p "require('./manifest.json').version")"
      - run: npm ci --ignore-scripts && npm run build
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes main.js manifest.json styles.css
        env:
          GH_TOKEN: ${{ github.token }}
