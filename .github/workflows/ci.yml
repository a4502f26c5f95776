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
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup toolchain install 1.95 -c clippy -c rustfmt -t wasm32-unknown-unknown && rustup default 1.95
      - uses: actions/cache@v4
        with:
          path: ~/.cache/levelize
          key: tools-${{ hashFiles('scripts/lib/setup.sh') }}
      - run: scripts/test
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist
      - name: Lay out the site
        run: |
          mkdir site
          cp dist/levelize.html dist/levelize.html.sha256 schema/case.schema.json examples/host.html site
          cp dist/levelize.html site/index.html
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  pages:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4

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
