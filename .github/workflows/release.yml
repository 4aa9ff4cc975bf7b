name: Release

on:
  release:
    types: [published]

permissions:
  contents: write

jobs:
  package:
    runs-on: ubuntu-latest
    env:
      TAG: ${{ github.event.release.tag_name }}
    steps:
      - uses: actions/checkout@v5
      - name: Check that the tag is the manifest's version
        run: test "${TAG#v}" = "$(jq -r .version custom_components/battery_health/manifest.json)"
      - run: script/package
      - name: Attach the zip and the wheel
        run: gh release upload "$TAG" dist/*
        env:
          GH_TOKEN: ${{ github.token }}
