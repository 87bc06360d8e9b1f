format: jb-book
root: book/index
parts:
  - caption: Start
    chapters:
      - file: book/start/short-codes
      - file: book/start/notation
      - file: book/start/limits
  - caption: Matrix-product codes
    chapters:
      - file: book/matrix-product/matrix-product-codes
      - file: book/matrix-product/nested-decoding
      - file: book/matrix-product/non-nested-decoding
      - file: book/matrix-product/gmd-decoding
  - caption: Quasi-cyclic codes
    chapters:
      - file: book/quasi-cyclic/quasi-cyclic-codes
      - file: book/quasi-cyclic/quasi-cyclic-products
      - file: book/quasi-cyclic/spectral-bounds
      - file: book/quasi-cyclic/burst-decoding
  - caption: Affine products
    chapters:
      - file: book/affine-product/affine-products
      - file: book/affine-product/power-line-codes
      - file: book/affine-product/irregular-products
  - caption: Sum-rank codes
    chapters:
      - file: book/sum-rank/sum-rank-codes
      - file: book/sum-rank/sum-rank-tables
      - file: book/sum-rank/goppa-and-additive
      - file: book/sum-rank/sum-rank-decoding
  - caption: Your own codes
    chapters:
      - file: book/your-codes/your-code
      - file: book/your-codes/searching
  - caption: Results
    chapters:
      - file: book/results/choosing
      - file: book/results/ledger
      - file: book/results/errata
      - file: book/results/tables
      - file: book/results/bibliography
  - caption: Manual
    chapters:
      - file: book/manual/rerunning
      - file: book/manual/own-codes
      - file: book/manual/long-searches
      - file: book/manual/interoperating
      - file: book/manual/citing
      - file: book/manual/publishing
      - file: book/manual/api
        sections:
          - file: book/manual/api/every-code
          - file: book/manual/api/in-and-out
          - file: book/manual/api/short-codes
          - file: book/manual/api/matrix-product
          - file: book/manual/api/quasi-cyclic
          - file: book/manual/api/affine-products
          - file: book/manual/api/sum-rank
          - file: book/manual/api/simulation
      - file: book/manual/performance
      - file: book/manual/promises
      - file: book/manual/contributing
