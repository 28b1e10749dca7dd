name: cstfmt
description: Check the formatting of Dafny, Boogie, C0, Leo and Futhark.

inputs:
  args:
    description: Paths and further flags for `cstfmt --diff`, separated by spaces.
    default: ""

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v7
      with:
        python-version: "3.13"
        update-environment: false

    # The ref in `uses:` may be a branch that moves, so the key comes from the source.
    - id: source
      shell: bash
      working-directory: ${{ github.action_path }}
      run: |
        digest=$(find cst fmt rules pyproject.toml setup.py -type f |
          LC_ALL=C sort | git hash-object --stdin-paths | git hash-object --stdin)
        echo "digest=$digest" >>"$GITHUB_OUTPUT"

    - id: cache
      uses: actions/cache/restore@v6
      with:
        path: ${{ runner.temp }}/cstfmt
        key: cstfmt-${{ runner.os }}-${{ runner.arch }}-${{ steps.python.outputs.python-version }}-${{ steps.source.outputs.digest }}

    - if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      working-directory: ${{ github.action_path }}
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -m pip install --quiet --target "$RUNNER_TEMP/cstfmt" .

    # Saved here, since `actions/cache` saves nothing in a job that fails.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v6
      with:
        path: ${{ runner.temp }}/cstfmt
        key: ${{ steps.cache.outputs.cache-primary-key }}

    - shell: bash
      env:
        ARGS: ${{ inputs.args }}
        PYTHON: ${{ steps.python.outputs.python-path }}
        PYTHONPATH: ${{ runner.temp }}/cstfmt
      run: |
        # With -P, a file of the project's that is called fmt.py is not run.
        cstfmt() { "$PYTHON" -P -m fmt "$@"; }
        cstfmt --diff --output-format github $ARGS || {
          status=$?
          cstfmt --check $ARGS 2>/dev/null | sed 's/^/    /' >>"$GITHUB_STEP_SUMMARY" || true
          exit $status
        }
