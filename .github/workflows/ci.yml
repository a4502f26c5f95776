name: Test and publish

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    # A fixed system, since its xz is one of the tools that the published hash depends on.
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup toolchain install 1.95.0 -c clippy -c rustfmt -t wasm32-unknown-unknown && rustup default 1.95.0
      - uses: actions/cache@v4
        with:
          path: ~/.cache/levelize
          key: tools-${{ hashFiles('scripts/lib/*.sh') }}
      - run: scripts/test
      - name: Check that the hash to be published can be rebuilt
        if: startsWith(github.ref, 'refs/tags/v')
        run: scripts/reproduce "$(cut -c 1-64 dist/levelize.html.sha256)"
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --notes "SHA-256 $(cat dist/levelize.html.sha256)"
        env:
          GH_TOKEN: ${{ github.token }}

  # The site serves the file of a release, and nothing else, so it always matches a published hash.
  pages:
    needs: release
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - name: Lay out the site
        run: |
          gh release download "$GITHUB_REF_NAME" --dir site --pattern 'levelize.html*' --pattern toolchain.txt
          cp schema/case.schema.json examples/host.html site
          cd site
          sha256sum --check levelize.html.sha256
          cp levelize.html index.html
        env:
          GH_TOKEN: ${{ github.token }}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - id: deployment
        uses: actions/deploy-pages@v4
