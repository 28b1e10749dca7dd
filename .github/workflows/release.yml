name: Release

on:
  push:
    tags: ["v*"]
  # Started by hand, it builds everything and publishes nothing.
  workflow_dispatch:

permissions:
  contents: read

jobs:
  portable:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: .ci/release sdist pure editors
      - name: The tag must name the version that was built
        if: github.event_name == 'push'
        run: ls "dist/cstfmt-${GITHUB_REF_NAME#v}.tar.gz"
      - uses: actions/upload-artifact@v7
        with:
          name: python-portable
          path: |
            dist/*.tar.gz
            dist/*.whl
      - uses: actions/upload-artifact@v7
        with:
          name: editors
          path: |
            dist/*.tgz
            dist/*.vsix
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist/playground

  wheels:
    strategy:
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - run: pipx run cibuildwheel==4.4.0
      - uses: actions/upload-artifact@v7
        with:
          name: python-${{ matrix.os }}
          path: wheelhouse/*.whl

  pypi:
    if: github.event_name == 'push'
    needs: [portable, wheels]
    runs-on: ubuntu-latest
    environment: pypi
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: python-*
          merge-multiple: true
          path: dist
      - uses: pypa/gh-action-pypi-publish@release/v1

  editors:
    needs: pypi
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: editors
      - run: gh release create "$GITHUB_REF_NAME" --generate-notes ./*.tgz ./*.vsix
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}

  playground:
    needs: pypi
    runs-on: ubuntu-latest
    environment: github-pages
    permissions:
      id-token: write
      pages: write
    steps:
      - uses: actions/deploy-pages@v5
